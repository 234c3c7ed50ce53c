//! What is limited, and at which rate.

use crate::{
    config::{LimitSettings, Rate},
    domain::Seconds,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    SignIn,
    /// Failures in a row, on the way to a lock.
    Streak,
    Lock,
    Register,
    Forgot,
    Resend,
    ActivationCode,
    ResetCode,
    AccountCodes,
    CurrentPassword,
    EmailChange,
    Avatar,
    Address,
    Message,
    Export,
    Refresh,
    Guest,
    HookRefusal,
    SecondStep,
    SecondStepDaily,
    FactorChange,
    /// Nothing is limited under this name or the next. They stay because a release had them.
    #[doc(hidden)]
    PendingAgain,
    #[doc(hidden)]
    Once,
    /// Mails that one client causes without being trusted.
    Mail,
    /// Such mails to one address, where no other limit counts them.
    MailRecipient,
    /// Apart from resets: a code serves only whoever asked for it, but a reset's link always serves the owner.
    SignInCode,
    /// A store's sign-in codes to addresses that have no account.
    NewAddressCodes,
    /// What one client has asked to keep of forms that were not sent.
    Drafts,
    /// One client's forms whose replies are kept.
    SentForms,
}

impl Limit {
    /// Its name in the database, and its rate.
    pub(super) fn rule(self, settings: &LimitSettings, is_for_staff: bool) -> (&'static str, Rate) {
        match self {
            Self::SignIn if is_for_staff => ("sign_in", settings.staff_sign_in),
            Self::SignIn => ("sign_in", settings.sign_in),
            Self::Streak => ("streak", Rate { period: Seconds::days(1), ..settings.lockout }),
            Self::Lock => ("lock", Rate { count: 1, ..settings.lockout }),
            Self::Register => ("register", settings.register),
            Self::Forgot => ("forgot", settings.forgot),
            Self::Resend => ("resend", settings.resend),
            Self::ActivationCode => ("activation_code", settings.activation_code),
            Self::ResetCode => ("reset_code", settings.reset_code),
            Self::AccountCodes => ("account_codes", settings.account_codes),
            Self::CurrentPassword => ("current_password", settings.current_password),
            Self::EmailChange => ("email_change", settings.email_change),
            Self::Avatar => ("avatar", settings.avatar),
            Self::Address => ("address", settings.address),
            Self::Message => ("message", settings.message),
            Self::Export => ("export", settings.export),
            Self::Refresh => ("refresh", settings.refresh),
            Self::Guest => ("guest", settings.guest),
            Self::HookRefusal => ("hook_refusal", settings.hook_refusal),
            Self::SecondStep => ("second_step", settings.second_step),
            Self::SecondStepDaily => ("second_step_daily", settings.second_step_daily),
            Self::FactorChange => ("factor_change", settings.factor_change),
            Self::Mail => ("mail", settings.mail),
            Self::MailRecipient => ("mail_recipient", settings.mail_recipient),
            Self::SignInCode => ("sign_in_code", settings.forgot),
            Self::NewAddressCodes => ("new_address_codes", settings.new_address_codes),
            Self::Drafts => ("drafts", Rate { count: 60, period: Seconds::hours(1) }),
            Self::SentForms => ("sent_forms", Rate { count: 1000, period: Seconds::hours(1) }),
            Self::PendingAgain | Self::Once => ("unused", settings.sign_in),
        }
    }
}
