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
mod render;
#[cfg(feature = "ssr")]
mod routes;
#[cfg(feature = "ssr")]
mod sent_twice;

#[cfg(feature = "ssr")]
pub use routes::page_paths;
#[cfg(feature = "ssr")]
pub(crate) use {browser::STAFF_PAGE_HEADER, pages::error::refuse, routes::routes};
