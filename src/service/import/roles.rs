//! Whether a row is a customer or a staff member, and with which roles.

use super::{cells::Cells, reading::Reading};
use crate::domain::{
    Role, Roles,
    import::{System, columns::Column},
};

/// WordPress keeps its staff among its customers.
const WORDPRESS_ROLES: [(&str, Role); 5] = [
    ("administrator", Role::Admin),
    ("shop_manager", Role::Orders),
    ("editor", Role::Cms),
    ("author", Role::Cms),
    ("contributor", Role::Cms),
];

impl Reading<'_> {
    /// Empty for a customer. `None` for a customer among staff, or for staff among customers.
    pub(super) fn roles(&self, cells: Cells<'_>) -> Result<Option<Roles>, String> {
        let names: Vec<_> = cells
            .get(Column::Roles)
            .split([',', ';', ' ', '\n'])
            .filter(|name| !name.is_empty())
            .map(str::to_lowercase)
            .collect();
        let in_wordpress =
            |name: &String| WORDPRESS_ROLES.iter().find(|(theirs, _)| theirs == name).map(|(_, ours)| *ours);
        let is_wordpress = cells.system == System::WordPress && cells.columns.has(Column::Roles);
        let Some(default) = &self.options.staff else {
            // A customer has no roles here, so a plug-in's own, such as one for wholesale, is lost.
            if names.iter().any(|name| name != "customer" && name != "subscriber") {
                cells.leave_out(Column::Roles);
            }
            return Ok((!is_wordpress
                || names.is_empty()
                || !names.iter().all(|name| in_wordpress(name).is_some()))
            .then(Roles::default));
        };
        if is_wordpress {
            return Ok(Some(names.iter().filter_map(in_wordpress).collect::<Roles>())
                .filter(|roles| !roles.is_empty()));
        }
        if cells.flag(Column::IsStaff)? == Some(false) {
            return Ok(None);
        }
        let ours = |name: &String| {
            Role::parse(name)
                .or((name == "advisable").then_some(Role::Owner))
                .ok_or_else(|| format!("{}: {name:?} is none of the nine roles", cells.header(Column::Roles)))
        };
        let roles: Roles = if names.is_empty() {
            default.iter().copied().collect()
        } else {
            names.iter().map(ours).collect::<Result<_, _>>()?
        };
        if roles.is_empty() {
            Err("the row names no role; add a column `roles`, or use --role".to_owned())
        } else {
            Ok(Some(roles))
        }
    }
}
