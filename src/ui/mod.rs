//! The pages. They render on the server; only `islands` and `browser` also run in the browser.

mod browser;
mod islands;
mod next;

#[cfg(feature = "ssr")]
mod actions;
#[cfg(feature = "ssr")]
mod kit;
#[cfg(feature = "ssr")]
mod page;
#[cfg(feature = "ssr")]
mod pages;

#[cfg(feature = "ssr")]
pub(crate) use page::{home, redirect_target, url};
#[cfg(feature = "ssr")]
pub use pages::page_paths;
#[cfg(feature = "ssr")]
pub(crate) use pages::{
    admin::{LOGIN as STAFF_LOGIN, sign_in::home as staff_home},
    panels::second_step::Door,
    profile::password::PATH as PASSWORD_PAGE,
    refuse, routes,
    session::prove_again,
};
