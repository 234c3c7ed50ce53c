//! The sections of the profile page, and whom each is open to.

use crate::{
    domain::{Permission, Provider},
    service::access::sessions::SignedIn,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Dashboard,
    Customers,
    Groups,
    Import,
    Inbox,
    Tasks,
    Staff,
    Audit,
    Stores,
    Connections,
    Keys,
    Webhooks,
    Queue,
    Downloads,
    Details,
    Addresses,
    Messages,
    Password,
    Security,
    Email,
    Devices,
    Data,
}

#[derive(Clone, Copy)]
enum Audience {
    Everyone,
    Customers,
    /// Not those whose provider keeps their password and address.
    OwnAccounts,
    /// Not those who come by single sign-on.
    SignedInByUs,
    Holders(Permission),
}

/// In the order of the navigation, each with its path and the key of its title.
#[rustfmt::skip]
const SECTIONS: [(Section, &str, &str, Audience); 22] = {
    use {Audience::{Everyone, Holders, OwnAccounts}, Permission as P, Section::*};
    [
        (Dashboard, "/admin", "section-dashboard", Holders(P::Dashboard)),
        (Customers, "/admin/customers", "section-customers", Holders(P::ReadCustomers)),
        (Groups, "/admin/groups", "section-groups", Holders(P::Groups)),
        (Import, "/admin/import", "section-import", Holders(P::ManageCustomers)),
        (Inbox, "/admin/messages", "section-inbox", Holders(P::Messages)),
        (Tasks, "/admin/tasks", "section-tasks", Holders(P::Tasks)),
        (Staff, "/admin/staff", "section-staff", Holders(P::Staff)),
        (Audit, "/admin/audit", "section-audit", Holders(P::Audit)),
        (Stores, "/admin/stores", "section-settings", Holders(P::Stores)),
        (Connections, "/admin/connections", "section-connections", Holders(P::Keys)),
        (Keys, "/admin/keys", "section-keys", Holders(P::Keys)),
        (Webhooks, "/admin/webhooks", "section-webhooks", Holders(P::Webhooks)),
        (Queue, "/admin/queue", "section-queue", Holders(P::Queue)),
        (Downloads, "/admin/downloads", "section-downloads", Holders(P::ManageCustomers)),
        (Details, "/profile", "section-details", Everyone),
        (Addresses, "/profile/addresses", "section-addresses", Audience::Customers),
        (Messages, "/profile/messages", "section-messages", Audience::Customers),
        (Password, "/profile/password", "section-password", OwnAccounts),
        (Security, "/profile/security", "section-security", Audience::SignedInByUs),
        (Email, "/profile/email", "section-email", OwnAccounts),
        (Devices, "/profile/devices", "section-devices", Everyone),
        (Data, "/profile/data", "section-data", Audience::Customers),
    ]
};

impl Section {
    pub const fn path(self) -> &'static str {
        SECTIONS[self as usize].1
    }

    /// The page of one thing in this section.
    pub fn item(self, id: i64) -> String {
        format!("{}/{id}", self.path())
    }

    pub fn title(self) -> &'static str {
        SECTIONS[self as usize].2
    }

    pub fn is_tool(self) -> bool {
        matches!(SECTIONS[self as usize].3, Audience::Holders(_))
    }

    /// The key of the heading that it stands under in the navigation.
    pub(crate) fn group(self) -> &'static str {
        match self {
            Self::Dashboard | Self::Customers | Self::Groups | Self::Import | Self::Inbox => "nav-tools",
            Self::Tasks | Self::Staff | Self::Audit => "nav-team",
            _ if self.is_tool() => "nav-setup",
            _ => "nav-profile",
        }
    }

    pub fn is_open_to(self, visitor: &SignedIn) -> bool {
        match (SECTIONS[self as usize].3, visitor.staff()) {
            (Audience::Holders(permission), _) => visitor.may(permission),
            (Audience::Everyone, _) | (_, None) => true,
            (Audience::OwnAccounts, Some(staff)) => staff.provider == Provider::Database,
            (Audience::SignedInByUs, Some(staff)) => staff.provider != Provider::Sso,
            (Audience::Customers, Some(_)) => false,
        }
    }

    pub fn open_to(visitor: &SignedIn) -> impl Iterator<Item = Self> {
        SECTIONS.into_iter().map(|row| row.0).filter(|section| section.is_open_to(visitor))
    }
}

const _: () = {
    let mut index = 0;
    while index < SECTIONS.len() {
        assert!(SECTIONS[index].0 as usize == index, "the table must follow the enum's order");
        index += 1;
    }
};
