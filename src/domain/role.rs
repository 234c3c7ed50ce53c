//! Who may do what.

use super::named;

named! {
    /// Also the scopes of an API key.
    Permission {
        Dashboard = "dashboard",
        ReadCustomers = "customers_read",
        /// Edit their addresses, unlock them, send a reset.
        HelpCustomers = "customers_help",
        /// Create, edit, block, end sessions, export, delete.
        ManageCustomers = "customers_manage",
        Groups = "groups",
        Messages = "messages",
        Staff = "staff",
        /// Grant the roles of owner and developer, and change their holders.
        Owners = "owners",
        Stores = "stores",
        /// The settings of a store that hold a secret or give trust to another site.
        Settings = "settings",
        Keys = "keys",
        Webhooks = "webhooks",
        Queue = "queue",
        Audit = "audit",
        Tasks = "tasks",
    }
}

named! {
    /// In the order of their ids, from 1.
    Role {
        Owner = "owner",
        Developer = "developer",
        Admin = "admin",
        Cms = "cms",
        Products = "products",
        Orders = "orders",
        Reporting = "reporting",
        Marketing = "marketing",
        Media = "media",
    }
}

impl Role {
    /// The one table of permissions.
    #[rustfmt::skip]
    pub fn permissions(self) -> &'static [Permission] {
        use Permission::*;
        match self {
            Self::Owner => Permission::ALL,
            Self::Developer => &[Dashboard, Stores, Settings, Keys, Webhooks, Queue, Audit, Tasks],
            Self::Admin => &[Dashboard, ReadCustomers, HelpCustomers, ManageCustomers, Groups, Messages, Staff, Stores, Audit, Tasks],
            Self::Cms | Self::Products | Self::Media => &[Tasks],
            Self::Orders => &[ReadCustomers, HelpCustomers, Messages, Tasks],
            Self::Reporting => &[Dashboard, Tasks],
            Self::Marketing => &[ReadCustomers, Groups, Tasks],
        }
    }

    pub fn id(self) -> u8 {
        self as u8 + 1
    }

    /// By its id or its name.
    pub fn parse(text: &str) -> Option<Self> {
        Self::named(text).or_else(|| Self::ALL.iter().copied().find(|role| text.parse() == Ok(role.id())))
    }
}

/// Someone's roles, each once. The first decides where a sign-in leads.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Roles(Vec<Role>);

impl FromIterator<Role> for Roles {
    fn from_iter<I: IntoIterator<Item = Role>>(roles: I) -> Self {
        let mut kept = Vec::new();
        for role in roles {
            if !kept.contains(&role) {
                kept.push(role);
            }
        }
        Self(kept)
    }
}

impl std::ops::Deref for Roles {
    type Target = [Role];

    fn deref(&self) -> &[Role] {
        &self.0
    }
}

impl Roles {
    pub fn ids(&self) -> Vec<u8> {
        self.iter().map(|role| role.id()).collect()
    }

    pub fn names(&self) -> String {
        self.iter().map(|role| role.name()).collect::<Vec<_>>().join(",")
    }

    /// Whether they include owner or developer.
    pub fn are_senior(&self) -> bool {
        self.contains(&Role::Owner) || self.contains(&Role::Developer)
    }

    pub fn allow(&self, permission: Permission) -> bool {
        self.iter().any(|role| role.permissions().contains(&permission))
    }
}

/// What a request may do: its staff member's roles, narrowed by the scopes of an API key.
#[derive(Clone, Debug)]
pub struct Rights {
    pub roles: Roles,
    pub scopes: Option<Vec<Permission>>,
}

impl Rights {
    pub fn allow(&self, permission: Permission) -> bool {
        self.roles.allow(permission) && self.scopes.as_ref().is_none_or(|scopes| scopes.contains(&permission))
    }

    /// Owners and developers are seen only by their like.
    pub fn can_see(&self, holder: &Roles) -> bool {
        self.roles.are_senior() || !holder.are_senior()
    }

    /// Nobody grants more than they have, or takes over an account that has more.
    pub fn can_manage(&self, roles: &Roles) -> bool {
        self.allow(Permission::Staff)
            && (self.allow(Permission::Owners) || !roles.are_senior())
            && roles.iter().flat_map(|role| role.permissions()).all(|permission| self.allow(*permission))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::{prelude::*, sample::subsequence};

    #[test]
    fn ids_are_the_published_ones() {
        let names: Vec<_> = (1..=9).map(|id| Role::parse(&id.to_string()).unwrap().name()).collect();
        assert_eq!(names.join(" "), "owner developer admin cms products orders reporting marketing media");
        assert_eq!([Role::parse("0"), Role::parse("10"), Role::parse("root")], [None; 3]);
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn managing_staff_never_gains_a_permission(
            own in subsequence(Role::ALL, 0..=9),
            scopes in proptest::option::of(subsequence(Permission::ALL, 0..=Permission::ALL.len())),
            granted in subsequence(Role::ALL, 1..=3),
        ) {
            let (rights, granted) = (Rights { roles: Roles::from_iter(own), scopes }, Roles::from_iter(granted));
            if rights.can_manage(&granted) {
                prop_assert!(Permission::ALL.iter().all(|each| rights.allow(*each) || !granted.allow(*each)));
                prop_assert!(!granted.are_senior() || rights.roles.contains(&Role::Owner));
            }
        }
    }
}
