//! What can be wrong with one field.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    Required,
    NotText,
    NotASwitch,
    NotANumber,
    NoneChosen,
    BeyondOwnRights,
    NameTaken,
    UrlMalformed,
    AddressMalformed,
    NotAnObject,
    TooManyLines {
        max: usize,
    },
    ResetTokenInvalid,
    TooLong {
        max: usize,
    },
    ControlCharacter,
    EmailMalformed,
    EmailNotAscii,
    EmailTaken,
    UsernameLength {
        min: usize,
        max: usize,
    },
    UsernameCharacters {
        max: usize,
    },
    UsernameTaken,
    PasswordTooShort {
        min: usize,
    },
    PasswordNeedsLowercase,
    PasswordNeedsUppercase,
    PasswordNeedsDigit,
    PasswordNeedsSymbol,
    PasswordWellKnown,
    PasswordIsStoreName,
    PasswordUnchanged,
    PasswordWrong,
    ConfirmationDiffers,
    CodeMalformed,
    CodeWrong,
    SecondStepMalformed,
    SecondStepWrong,
    EmailUnchanged,
    PhoneMalformed,
    DateMalformed,
    DateOutOfRange,
    DatePassed,
    UnknownChoice,
    CountryUnknown,
    RegionUnknown,
    FileMissing,
    /// In megabytes.
    FileTooLarge {
        max: usize,
    },
    NotAnImage,
    ImageDamaged,
    /// In megapixels.
    TooManyPixels {
        max: usize,
    },
    /// Only a question: sending the same postcode again keeps it.
    PostcodeUnusual,
    VatIdShort,
    /// Neither a first nor a last name.
    NameMissing,
    ClientUriMalformed,
    AppSchemeNeedsPublic,
    /// Only the server finds these, so their codes stay out of the browser's bundle.
    #[cfg(feature = "ssr")]
    KeyMalformed,
    #[cfg(feature = "ssr")]
    UnknownField,
    #[cfg(feature = "ssr")]
    HostMalformed,
    #[cfg(feature = "ssr")]
    PortMalformed,
}

impl Problem {
    /// Stable across releases. The language files hold the words under `problem-<code>`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Required => "required",
            Self::NotText => "not_text",
            Self::NotASwitch => "not_a_switch",
            Self::NotANumber => "not_a_number",
            Self::NoneChosen => "none_chosen",
            Self::BeyondOwnRights => "beyond_own_rights",
            Self::NameTaken => "name_taken",
            Self::UrlMalformed => "url_malformed",
            Self::AddressMalformed => "address_malformed",
            Self::NotAnObject => "not_an_object",
            Self::TooManyLines { .. } => "too_many_lines",
            Self::ResetTokenInvalid => "invalid_reset_token",
            Self::TooLong { .. } => "too_long",
            Self::ControlCharacter => "control_character",
            Self::EmailMalformed => "email_malformed",
            Self::EmailNotAscii => "email_not_ascii",
            Self::EmailTaken => "email_taken",
            Self::UsernameLength { .. } => "username_length",
            Self::UsernameCharacters { .. } => "username_characters",
            Self::UsernameTaken => "username_taken",
            Self::PasswordTooShort { .. } => "password_too_short",
            Self::PasswordNeedsLowercase => "password_needs_lowercase",
            Self::PasswordNeedsUppercase => "password_needs_uppercase",
            Self::PasswordNeedsDigit => "password_needs_digit",
            Self::PasswordNeedsSymbol => "password_needs_symbol",
            Self::PasswordWellKnown => "password_well_known",
            Self::PasswordUnchanged => "password_unchanged",
            Self::PasswordWrong => "password_wrong",
            Self::ConfirmationDiffers => "confirmation_differs",
            Self::CodeMalformed => "code_malformed",
            Self::CodeWrong => "code_wrong",
            Self::SecondStepMalformed => "second_step_malformed",
            Self::SecondStepWrong => "second_step_wrong",
            Self::EmailUnchanged => "email_unchanged",
            Self::PhoneMalformed => "phone_malformed",
            Self::PasswordIsStoreName => "password_is_store_name",
            Self::DatePassed => "date_passed",
            Self::DateMalformed => "date_malformed",
            Self::DateOutOfRange => "date_out_of_range",
            Self::UnknownChoice => "unknown_choice",
            Self::CountryUnknown => "country_unknown",
            Self::RegionUnknown => "region_unknown",
            Self::PostcodeUnusual => "postcode_unusual",
            Self::VatIdShort => "vat_id_short",
            Self::NameMissing => "name_missing",
            Self::ClientUriMalformed => "client_uri_malformed",
            Self::AppSchemeNeedsPublic => "app_scheme_needs_public",
            #[cfg(feature = "ssr")]
            Self::KeyMalformed => "key_malformed",
            #[cfg(feature = "ssr")]
            Self::UnknownField => "unknown_field",
            #[cfg(feature = "ssr")]
            Self::HostMalformed => "host_malformed",
            #[cfg(feature = "ssr")]
            Self::PortMalformed => "port_malformed",
            Self::FileMissing => "file_missing",
            Self::FileTooLarge { .. } => "file_too_large",
            Self::NotAnImage => "not_an_image",
            Self::ImageDamaged => "image_damaged",
            Self::TooManyPixels { .. } => "too_many_pixels",
        }
    }

    /// The numbers that its message mentions.
    pub fn bounds(self) -> Vec<(&'static str, usize)> {
        match self {
            Self::TooLong { max }
            | Self::TooManyLines { max }
            | Self::UsernameCharacters { max }
            | Self::FileTooLarge { max }
            | Self::TooManyPixels { max } => vec![("max", max)],
            Self::PasswordTooShort { min } => vec![("min", min)],
            Self::UsernameLength { min, max } => vec![("min", min), ("max", max)],
            _ => Vec::new(),
        }
    }
}

/// One line of a live checklist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Requirement {
    pub met: bool,
    pub otherwise: Problem,
}

impl Requirement {
    pub(super) fn all(list: &[Self]) -> Result<(), Problem> {
        list.iter().find(|line| !line.met).map_or(Ok(()), |line| Err(line.otherwise))
    }
}

/// The problems of a form, by field name and in the form's order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Invalid(pub Vec<(String, Problem)>);

impl Invalid {
    pub fn field(name: &str, problem: Problem) -> Self {
        Self(vec![(name.to_owned(), problem)])
    }
}

/// Refuses empty and overlong input before any costlier rule reads it.
pub(super) fn present_within(input: &str, max: usize) -> Result<(), Problem> {
    if input.is_empty() {
        Err(Problem::Required)
    } else if input.chars().nth(max).is_some() {
        Err(Problem::TooLong { max })
    } else {
        Ok(())
    }
}
