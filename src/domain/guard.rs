use super::Customer;

/// Who may see a page, whether it is ours or the shop's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    Guests,
    Customers,
    Staff,
}

/// Where the others go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    ToLogin,
    ToProfile,
    ToHome,
}

impl Guard {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "guests" => Some(Self::Guests),
            "customers" => Some(Self::Customers),
            "staff" => Some(Self::Staff),
            _ => None,
        }
    }

    /// `None` lets the visitor in.
    pub fn turns_away(self, signed_in: Option<&Customer>) -> Option<Turn> {
        match (self, signed_in) {
            (Self::Guests, None) | (Self::Customers, Some(_)) => None,
            (Self::Guests, Some(_)) => Some(Turn::ToProfile),
            (Self::Customers | Self::Staff, None) => Some(Turn::ToLogin),
            (Self::Staff, Some(_)) => Some(Turn::ToHome),
        }
    }
}
