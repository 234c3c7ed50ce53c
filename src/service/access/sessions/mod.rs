//! Sessions, and the cookies and tokens that name them.

mod browsers;
mod check;
mod end;
mod open;
mod tokens;

pub use super::signed_in::{Holder, Shopper, SignedIn, link_nonce, nonce, optional, require_fresh};
pub use browsers::BROWSER_REMEMBERED_FOR;
pub use check::{by_cookie, by_token, guest_by_token, is_staff_cookie};
pub use end::{Ended, end_by_cookie, sign_out};
pub use open::Opened;
pub use tokens::access_token;

pub(in crate::service) use {
    browsers::{knows_browser, remember_browser},
    check::{by_id, dead_if_unused_since, refused},
    open::{open, open_and_commit, open_for_guest},
};
