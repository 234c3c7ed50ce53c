//! Passwords that a guesser tries first.

/// Words that people decorate to satisfy composition rules.
const STEMS: &str = include_str!("stems.txt");

/// Too large to send to a browser, which leaves these for the server to find.
const PASSWORDS: &str = if cfg!(feature = "ssr") { include_str!("passwords.txt") } else { "" };

/// Digits and signs after a stem, up to the length of "2024!!".
const MAX_DECORATION: usize = 6;

pub fn contains(password: &str) -> bool {
    let password = password.to_ascii_lowercase();
    STEMS.lines().any(|stem| decorates(password.as_bytes(), stem.as_bytes()))
        || password.bytes().all(|b| password.as_bytes().first() == Some(&b))
        || PASSWORDS.lines().any(|known| known == password)
}

/// Whether the password is the stem, perhaps repeated or with look-alike signs, and then a short tail.
fn decorates(password: &[u8], stem: &[u8]) -> bool {
    let spells_stem = |part: &&[u8]| part.iter().zip(stem).all(|(typed, letter)| stands_for(*typed, *letter));
    let repeats = password.chunks_exact(stem.len()).take_while(spells_stem).count();
    let tail = &password[repeats * stem.len()..];
    repeats > 0
        && tail.len() <= MAX_DECORATION
        && tail.iter().all(|b| b.is_ascii() && !b.is_ascii_alphabetic())
}

fn stands_for(typed: u8, letter: u8) -> bool {
    typed == letter
        || matches!(
            (typed, letter),
            (b'@' | b'4', b'a')
                | (b'3', b'e')
                | (b'1' | b'!', b'i' | b'l')
                | (b'0', b'o')
                | (b'$' | b'5', b's')
        )
}

#[cfg(test)]
mod tests {
    use super::contains;

    #[test]
    fn decoration_does_not_hide_a_common_word() {
        for known in [
            "Password1!",
            "P@ssw0rd",
            "Qwerty123!",
            "Welcome@2024",
            "Admin@123",
            "1qaz2wsx",
            "aaaaaaaaaaaaaaa",
        ] {
            assert!(contains(known), "{known}");
        }
    }

    #[test]
    fn a_common_word_within_a_longer_phrase_is_fine() {
        for fine in ["Password-for-tulips-7", "Dragon kite 41 evenings", "Xy7!kq2w"] {
            assert!(!contains(fine), "{fine}");
        }
    }
}
