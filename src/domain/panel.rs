//! The state machine of the sign-in page.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Login,
    Register,
    Forgot,
    Activation,
    ResetCode,
    Reset,
    /// After a provider that vouches for no address, or before a shop that takes only a proven one.
    ProveAddress,
    SecondStep,
    /// Asks for the address that a sign-in code goes to.
    CodeRequest,
    SignInCode,
    /// Follows a sign-in, once on each device.
    PasskeyOffer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Tab,
    ForgotPassword,
    NotActivated,
    SecondStepDue,
    Submitted,
    RightCode,
    /// The code was right, but several registrations chose passwords and none is known to be this visitor's.
    PasswordUnclear,
    LinkOpened,
    PasswordSaved,
    Return,
    /// A 401 that renewal cannot mend.
    Unauthorized,
    UseCode,
    UsePassword,
    /// The address was mistyped.
    OtherAddress,
    SignedIn,
}

impl Panel {
    pub const ALL: [Self; 11] = [
        Self::Login,
        Self::Register,
        Self::Forgot,
        Self::Activation,
        Self::ResetCode,
        Self::Reset,
        Self::ProveAddress,
        Self::SecondStep,
        Self::CodeRequest,
        Self::SignInCode,
        Self::PasskeyOffer,
    ];

    /// Where a move leads. Call it as `const { panel.after(step).unwrap() }`, and an illegal move does not compile.
    pub const fn after(self, step: Move) -> Option<Self> {
        Some(match (self, step) {
            (Self::Login, Move::Tab) => Self::Register,
            (Self::Register, Move::Tab) => Self::Login,
            (Self::Login, Move::ForgotPassword) => Self::Forgot,
            (Self::Login, Move::NotActivated) | (Self::Register, Move::Submitted) => Self::Activation,
            (Self::Activation, Move::RightCode) | (Self::Reset, Move::PasswordSaved) => Self::Login,
            (Self::Forgot, Move::Submitted) => Self::ResetCode,
            (Self::Activation, Move::PasswordUnclear) | (Self::ResetCode, Move::RightCode) => Self::Reset,
            (
                Self::Forgot
                | Self::Activation
                | Self::ResetCode
                | Self::Reset
                | Self::ProveAddress
                | Self::SecondStep
                | Self::CodeRequest
                | Self::SignInCode,
                Move::Return,
            ) => Self::Login,
            (Self::Login | Self::Register, Move::UseCode) | (Self::SignInCode, Move::OtherAddress) => {
                Self::CodeRequest
            }
            (Self::CodeRequest, Move::UsePassword) => Self::Login,
            (Self::CodeRequest, Move::Submitted) => Self::SignInCode,
            (Self::Activation, Move::OtherAddress) => Self::Register,
            (Self::ResetCode, Move::OtherAddress) => Self::Forgot,
            (
                Self::Login | Self::ProveAddress | Self::SignInCode | Self::Activation | Self::Reset,
                Move::SecondStepDue,
            ) => Self::SecondStep,
            (_, Move::SignedIn) => Self::PasskeyOffer,
            (_, Move::LinkOpened) => Self::Reset,
            (_, Move::Unauthorized) => Self::Login,
            _ => return None,
        })
    }

    pub const fn path(self) -> &'static str {
        match self {
            Self::Login => "/login",
            Self::Register => "/login/register",
            Self::Forgot => "/login/forgot",
            Self::Activation => "/login/activation",
            Self::ResetCode => "/login/reset-code",
            Self::Reset => "/login/reset",
            Self::ProveAddress => "/login/prove-address",
            Self::SecondStep => "/login/second-step",
            Self::CodeRequest => "/login/code",
            Self::SignInCode => "/login/enter-code",
            Self::PasskeyOffer => "/login/passkey",
        }
    }

    /// The panel at a path that has no language prefix.
    pub(crate) fn at(path: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|panel| panel.path() == path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panel_before_sign_in_has_either_the_tabs_or_a_way_back() {
        for panel in Panel::ALL.into_iter().filter(|panel| *panel != Panel::PasskeyOffer) {
            assert_ne!(panel.after(Move::Tab).is_some(), panel.after(Move::Return).is_some(), "{panel:?}");
            assert_eq!(panel.after(Move::Unauthorized), Some(Panel::Login));
        }
    }

    #[test]
    fn no_step_skips_the_proof_before_a_reset() {
        assert_eq!(Panel::Forgot.after(Move::RightCode), None);
        assert_eq!(Panel::ResetCode.after(Move::Submitted), None);
        assert_eq!(Panel::ResetCode.after(Move::PasswordSaved), None);
    }
}
