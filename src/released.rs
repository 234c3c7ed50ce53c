//! What released versions made public, at the paths that it had then. Latchkey's own code never uses this file.

pub mod in_service {
    pub use crate::service::{
        access::{
            activate, departure, factors, forgot_password, guests, refresh, register, reset_password,
            sessions, sign_in, social,
        },
        base::{limits, mail, views},
        profile::{
            addresses, avatars, change_email, change_password, delete_account, devices, export, messages,
        },
        upkeep::{background, doctor, gauges},
    };

    pub mod oidc {
        pub use crate::service::shop::{authorize, clients, errand, inspect, keys, logout, token};
    }

    pub mod stores {
        pub use crate::service::base::{app::refresh_stores as refresh, stores::POLL_EVERY};
    }
}

pub mod in_profile {
    pub use crate::service::profile::details::{Profile, get, update};
}

pub mod in_staff {
    pub use crate::service::access::{
        authority::{Authority, Case, Need, Permit, may},
        staff::{outage, sign_in, sso},
    };
}

pub mod in_http {
    pub use crate::{
        service::access::sessions::optional,
        web::{Caller, Failure, Flow, assets, upload, with_status},
    };
}

/// Our own code calls `visit()` instead. The unit tests are built without these, so it cannot come to rely on them.
#[cfg(not(test))]
mod dereferences {
    use crate::service::{
        Visit,
        access::authority::{Authority, Case, Permit},
    };
    use std::ops::Deref;

    impl Deref for Authority {
        type Target = Visit;

        fn deref(&self) -> &Visit {
            self.visit()
        }
    }

    impl<N> Deref for Permit<N> {
        type Target = Authority;

        fn deref(&self) -> &Authority {
            self.authority()
        }
    }

    impl<N> Deref for Case<N> {
        type Target = Permit<N>;

        fn deref(&self) -> &Permit<N> {
            &self.permit
        }
    }
}
