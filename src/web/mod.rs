//! What the pages and the APIs share: who is calling, cookies, failures, uploads and this site's own URLs.

pub mod assets;
pub mod caller;
pub mod cookies;
pub mod cross_site;
mod door;
pub(crate) mod download;
mod drafts;
mod failure;
pub mod owner;
pub mod paths;
mod section;
pub mod upload;
pub mod wordpress_plugin;

pub use caller::Caller;
pub(crate) use caller::Side;
pub use cookies::Flow;
pub use door::{Door, Entered, landing};
pub use failure::{Failure, with_status};
pub use section::Section;
