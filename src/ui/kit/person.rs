//! How an account is shown.

use crate::{
    domain::{Customer, Roles},
    service::profile::{avatars, details::Profile},
    ui::page::t,
};
use leptos::prelude::*;

pub fn role_names(roles: &Roles) -> String {
    roles.iter().map(|role| t(&format!("role-{}", role.name()))).collect::<Vec<_>>().join(", ")
}

/// The avatar, or else the initials.
pub fn portrait(customer: &Customer, profile: &Profile) -> AnyView {
    if let Some(id) = &profile.avatar_id {
        return view! { <img class="portrait" src=avatars::path(id) alt=t("avatar-alt") /> }.into_any();
    }
    let initials: String =
        customer.display_name().split_whitespace().take(2).filter_map(|word| word.chars().next()).collect();
    view! { <span class="portrait" aria-hidden="true">{initials}</span> }.into_any()
}
