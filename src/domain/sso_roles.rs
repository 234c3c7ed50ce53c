//! The role that Keycloak's claims give at this site.

use super::{ProviderFailure, Role};

#[derive(Clone, Debug)]
pub struct SsoSite {
    pub org: String,
    pub site: String,
    pub role_prefix: String,
}

impl SsoSite {
    /// The most specific group decides. Between equals, the token's order of roles does.
    pub fn role(&self, realm_roles: &[String], groups: Option<&[String]>) -> Result<Role, ProviderFailure> {
        let groups = groups.ok_or(ProviderFailure::NoGroupsClaim)?;
        let (org, site) = (self.org.as_str(), self.site.as_str());
        let levels = [(org, site), (org, "default"), ("default", site), ("default", "default")];
        let matched: Vec<_> = levels
            .into_iter()
            .flat_map(|(org, site)| {
                let names = realm_roles.iter().filter_map(|role| role.strip_prefix(&self.role_prefix));
                names.filter(move |name| {
                    groups.contains(&format!("/group-org-{org}/group-site-{site}/role-{name}"))
                })
            })
            .collect();
        let known = matched
            .iter()
            .find_map(|name| if *name == "advisable" { Some(Role::Owner) } else { Role::named(name) });
        known.ok_or(if matched.is_empty() {
            ProviderFailure::NoMatchingGroup
        } else {
            ProviderFailure::UnknownRole
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::{collection::vec, prelude::*, sample::select};

    fn role(roles: &str, groups: &[(&str, &str, &str)]) -> Result<Role, ProviderFailure> {
        let site = SsoSite { org: "7".into(), site: "42".into(), role_prefix: "shop-".into() };
        let groups: Vec<_> = groups
            .iter()
            .map(|(org, site, name)| format!("/group-org-{org}/group-site-{site}/role-{name}"))
            .collect();
        site.role(&roles.split(' ').map(str::to_owned).collect::<Vec<_>>(), Some(&groups))
    }

    #[test]
    fn the_most_specific_group_wins() {
        let groups = [
            ("default", "default", "advisable"),
            ("default", "42", "admin"),
            ("7", "default", "orders"),
            ("7", "42", "cms"),
        ];
        let winners = [4, 3, 2, 1]
            .map(|count| role("shop-advisable shop-admin shop-orders shop-cms", &groups[..count]));
        assert_eq!(winners, [Role::Cms, Role::Orders, Role::Admin, Role::Owner].map(Ok));
    }

    #[test]
    fn a_role_needs_its_prefix_and_its_whole_path() {
        assert_eq!(role("admin", &[("7", "42", "admin")]), Err(ProviderFailure::NoMatchingGroup));
        assert_eq!(
            role("shop-admin", &[("7", "42", "admin/x"), ("7", "42", "administrator"), ("7", "42", "cms")]),
            Err(ProviderFailure::NoMatchingGroup)
        );
        assert_eq!(
            role("shop-boss shop-1", &[("7", "42", "boss"), ("7", "42", "1")]),
            Err(ProviderFailure::UnknownRole)
        );
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn groups_of_other_sites_change_nothing(
            groups in vec((select(&["7", "70", "8", "default"][..]), select(&["42", "4", "420", "default"][..]), select(&["owner", "admin", "cms"][..])), 0..8)
        ) {
            let ours: Vec<_> = groups.iter().copied().filter(|(org, site, _)| ["7", "default"].contains(org) && ["42", "default"].contains(site)).collect();
            let roles = "shop-owner shop-admin shop-cms";
            prop_assert_eq!(role(roles, &groups), role(roles, &ours));
            prop_assert_eq!(role(roles, &groups).is_ok(), !ours.is_empty());
        }
    }
}
