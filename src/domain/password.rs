use super::{Problem, Requirement, problem::present_within, unicode, well_known};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

/// A password as typed, in NFC. It may predate today's rules.
#[derive(Clone, Debug)]
pub struct Password {
    normalised: SecretString,
    #[cfg(feature = "ssr")]
    typed: SecretString,
}

impl Password {
    /// No policy allows more, so longer input cannot be anybody's password.
    pub const MAX_LENGTH: usize = 4096;

    pub fn parse(input: &str) -> Result<Self, Problem> {
        present_within(input, Self::MAX_LENGTH)?;
        Ok(Self {
            normalised: unicode::nfc(input).into(),
            #[cfg(feature = "ssr")]
            typed: input.into(),
        })
    }

    pub fn expose(&self) -> &str {
        self.normalised.expose_secret()
    }

    /// For an imported hash, whose system did not normalise.
    #[cfg(feature = "ssr")]
    pub fn as_typed(&self) -> &str {
        self.typed.expose_secret()
    }

    /// Whether it is this name, give or take capitals, digits and symbols.
    #[cfg(feature = "ssr")]
    pub(crate) fn spells(&self, name: &str) -> bool {
        let letters = |text: &str| {
            text.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect::<String>()
        };
        let name = letters(Self::parse(name).as_ref().map_or("", Self::expose));
        !name.is_empty() && letters(self.expose()) == name
    }

    pub fn confirm(&self, again: &str) -> Result<(), Problem> {
        if unicode::nfc(again) == self.expose() { Ok(()) } else { Err(Problem::ConfirmationDiffers) }
    }
}

/// A password that the policy allows to be set.
#[derive(Clone, Debug)]
pub struct NewPassword(Password);

impl NewPassword {
    pub fn parse(input: &str, policy: PasswordPolicy) -> Result<Self, Problem> {
        let too_long = Problem::TooLong { max: policy.max_length };
        let password = Password::parse(input)
            .map_err(|_| if input.is_empty() { Problem::Required } else { too_long })?;
        present_within(password.expose(), policy.max_length)?;
        Requirement::all(&policy.checklist(input))?;
        if well_known::contains(password.expose()) {
            return Err(Problem::PasswordWellKnown);
        }
        Ok(Self(password))
    }
}

impl std::ops::Deref for NewPassword {
    type Target = Password;

    fn deref(&self) -> &Password {
        &self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PasswordPolicy {
    pub min_length: usize,
    pub max_length: usize,
    /// Whether every class of character is required.
    pub composition: bool,
}

struct Class {
    holds: fn(char) -> bool,
    /// About how many characters a guesser must try for it.
    size: u32,
    missing: Problem,
}

const CLASSES: [Class; 4] = [
    Class { holds: char::is_lowercase, size: 26, missing: Problem::PasswordNeedsLowercase },
    Class { holds: char::is_uppercase, size: 26, missing: Problem::PasswordNeedsUppercase },
    Class { holds: char::is_numeric, size: 10, missing: Problem::PasswordNeedsDigit },
    Class {
        holds: |c| !c.is_lowercase() && !c.is_uppercase() && !c.is_numeric(),
        size: 33,
        missing: Problem::PasswordNeedsSymbol,
    },
];

impl PasswordPolicy {
    pub const CLASSIC: Self = Self { min_length: 8, max_length: 256, composition: true };
    pub const NIST: Self = Self { min_length: 15, max_length: 256, composition: false };

    pub fn checklist(self, input: &str) -> Vec<Requirement> {
        let password = unicode::nfc(input);
        let mut list = vec![Requirement {
            met: password.chars().count() >= self.min_length,
            otherwise: Problem::PasswordTooShort { min: self.min_length },
        }];
        if self.composition {
            let line = |class: &Class| Requirement {
                met: password.chars().any(class.holds),
                otherwise: class.missing,
            };
            list.extend(CLASSES.iter().map(line));
        }
        list
    }

    /// A rough guide for the meter. Only [`NewPassword::parse`] decides what is allowed.
    pub fn strength(self, input: &str) -> Strength {
        if NewPassword::parse(input, self).is_err() {
            return Strength::Weak;
        }
        let alphabet: u32 =
            CLASSES.iter().filter(|class| input.chars().any(class.holds)).map(|class| class.size).sum();
        // Repeats and runs such as "aaa" or "123" add nothing to a guesser's work.
        let surprises =
            input.chars().zip(input.chars().skip(1)).filter(|(a, b)| (*a as u32).abs_diff(*b as u32) > 1);
        match (surprises.count() + 1) * alphabet.max(2).ilog2() as usize {
            0..60 => Strength::Fair,
            60..84 => Strength::Good,
            _ => Strength::Strong,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    Weak,
    Fair,
    Good,
    Strong,
}

impl Strength {
    pub const ALL: [Self; 4] = [Self::Weak, Self::Fair, Self::Good, Self::Strong];

    pub fn code(self) -> &'static str {
        match self {
            Self::Weak => "weak",
            Self::Fair => "fair",
            Self::Good => "good",
            Self::Strong => "strong",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn problem(input: &str, policy: PasswordPolicy) -> Option<Problem> {
        NewPassword::parse(input, policy).err()
    }

    #[test]
    fn the_classic_policy_names_what_is_missing() {
        for (input, expected) in [
            ("", Some(Problem::Required)),
            ("Xy7!kq2", Some(Problem::PasswordTooShort { min: 8 })),
            ("XY7!KQ2W", Some(Problem::PasswordNeedsLowercase)),
            ("xy7!kq2w", Some(Problem::PasswordNeedsUppercase)),
            ("Xyz!kqzw", Some(Problem::PasswordNeedsDigit)),
            ("Xy77kq2w", Some(Problem::PasswordNeedsSymbol)),
            ("Xy7 kq2w", None),
            ("Ωμέγα-7κλ", None),
            (&"Xy7!".repeat(64), None),
            (&("Xy7!".repeat(64) + "x"), Some(Problem::TooLong { max: 256 })),
            (&"Xy7!".repeat(2000), Some(Problem::TooLong { max: 256 })),
        ] {
            assert_eq!(problem(input, PasswordPolicy::CLASSIC), expected, "{input}");
        }
    }

    #[test]
    fn the_nist_policy_asks_only_for_length() {
        assert_eq!(problem("tulips on the stairs", PasswordPolicy::NIST), None);
        assert_eq!(
            problem("Xy7!kq2wXy7!kq", PasswordPolicy::NIST),
            Some(Problem::PasswordTooShort { min: 15 })
        );
        assert_eq!(problem("passwordpassword", PasswordPolicy::NIST), Some(Problem::PasswordWellKnown));
    }

    #[test]
    fn it_is_normalised_but_never_trimmed_or_printed() {
        let password = Password::parse(" Cafe\u{301} ").unwrap();
        assert_eq!(password.expose(), " Café ");
        assert_eq!(password.confirm(" Café "), Ok(()));
        assert_eq!(password.confirm("Café"), Err(Problem::ConfirmationDiffers));
        assert!(!format!("{password:?}").contains("Caf"));
    }

    #[test]
    fn the_meter_rewards_length_and_not_repetition() {
        let strength = |input| PasswordPolicy::CLASSIC.strength(input);
        assert_eq!(strength("Password1!"), Strength::Weak);
        assert_eq!(strength("Xk7!aaaaaaaaaaaaaaaaaaaa"), Strength::Fair);
        assert_eq!(strength("Tulips on 7 stairs!"), Strength::Strong);
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn the_checklist_agrees_with_the_parser(input in "[a-cX-Z1-3 !é李]{1,14}") {
            let ticked = PasswordPolicy::CLASSIC.checklist(&input).iter().all(|line| line.met);
            let allowed = matches!(problem(&input, PasswordPolicy::CLASSIC), None | Some(Problem::PasswordWellKnown));
            prop_assert_eq!(ticked, allowed);
        }
    }
}
