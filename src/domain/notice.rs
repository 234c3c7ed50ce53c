/// What a page says about the step that led to it. It travels as `?notice=<code>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notice {
    NotActivated,
    CodeSent,
    Activated,
    ChoosePassword,
    PasswordReset,
    ResetExpired,
    SessionEnded,
    SignedOut,
    DetailsSaved,
    PasswordChanged,
    EmailChanged,
    AvatarSaved,
    AvatarRemoved,
    AddressSaved,
    AddressDeleted,
    MessageSent,
    DeviceSignedOut,
    OthersSignedOut,
    AccountDeleted,
}

impl Notice {
    pub const ALL: [Self; 19] = [
        Self::NotActivated,
        Self::CodeSent,
        Self::Activated,
        Self::ChoosePassword,
        Self::PasswordReset,
        Self::ResetExpired,
        Self::SessionEnded,
        Self::SignedOut,
        Self::DetailsSaved,
        Self::PasswordChanged,
        Self::EmailChanged,
        Self::AvatarSaved,
        Self::AvatarRemoved,
        Self::AddressSaved,
        Self::AddressDeleted,
        Self::MessageSent,
        Self::DeviceSignedOut,
        Self::OthersSignedOut,
        Self::AccountDeleted,
    ];

    pub fn code(self) -> &'static str {
        match self {
            Self::NotActivated => "not-activated",
            Self::CodeSent => "code-sent",
            Self::Activated => "activated",
            Self::ChoosePassword => "choose-password",
            Self::PasswordReset => "password-reset",
            Self::ResetExpired => "reset-expired",
            Self::SessionEnded => "session-ended",
            Self::SignedOut => "signed-out",
            Self::DetailsSaved => "details-saved",
            Self::PasswordChanged => "password-changed",
            Self::EmailChanged => "email-changed",
            Self::AvatarSaved => "avatar-saved",
            Self::AvatarRemoved => "avatar-removed",
            Self::AddressSaved => "address-saved",
            Self::AddressDeleted => "address-deleted",
            Self::MessageSent => "message-sent",
            Self::DeviceSignedOut => "device-signed-out",
            Self::OthersSignedOut => "others-signed-out",
            Self::AccountDeleted => "account-deleted",
        }
    }

    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|notice| notice.code() == code)
    }

    pub fn is_success(self) -> bool {
        !matches!(self, Self::NotActivated | Self::ChoosePassword | Self::ResetExpired | Self::SessionEnded)
    }
}
