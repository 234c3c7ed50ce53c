use super::{Role, Roles};

/// Who may see a page, whether it is ours or the shop's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    Guests,
    Customers,
    /// An owner passes for any role.
    Staff(Option<Role>),
}

#[derive(Clone, Copy)]
pub enum Standpoint<'a> {
    Anonymous,
    Customer,
    Staff(&'a Roles),
}

/// Where the others go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    ToLogin,
    ToStaffLogin,
    ToProfile,
    ToHome,
}

impl Guard {
    pub fn named(name: &str, role: Option<&str>) -> Option<Self> {
        match (name, role) {
            ("guests", _) => Some(Self::Guests),
            ("customers", _) => Some(Self::Customers),
            ("staff", None) => Some(Self::Staff(None)),
            ("staff", Some(role)) => Some(Self::Staff(Some(Role::parse(role)?))),
            _ => None,
        }
    }

    /// `None` lets the visitor in.
    pub fn turns_away(self, visitor: Standpoint<'_>) -> Option<Turn> {
        match (self, visitor) {
            (Self::Guests, Standpoint::Anonymous) => None,
            (Self::Guests, _) => Some(Turn::ToProfile),
            (Self::Customers, Standpoint::Anonymous) => Some(Turn::ToLogin),
            (Self::Customers, _) => None,
            (Self::Staff(_), Standpoint::Anonymous) => Some(Turn::ToStaffLogin),
            (Self::Staff(role), Standpoint::Staff(roles))
                if role.is_none_or(|role| roles.contains(&role) || roles.contains(&Role::Owner)) =>
            {
                None
            }
            (Self::Staff(_), _) => Some(Turn::ToHome),
        }
    }
}
