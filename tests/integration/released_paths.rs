//! What the first release made public in the modules that have been rearranged since. The test is that this compiles.

#![allow(unused_imports)]

use latchkey::{
    http::{
        Caller as _, Failure as _, Flow as _,
        assets::{BUNDLE_DIR as _, has_browser_bundle as _, routes as _},
        metrics::Metrics as _,
        optional as _,
        providers::{SSO_LOGIN as _, routes as _},
        rest::{AVATAR_PATH as _, DOCUMENT_PATH as _, Dialect as _, document as _, routes as _},
        router as _,
        server::run as _,
        upload::{
            FETCH_ROUTE as _, IMPORT_FETCH_ROUTE as _, IMPORT_PLAIN_ROUTE as _, PANEL_ROUTE as _,
            PLAIN_ROUTE as _, receive_avatar as _, receive_form as _, show_avatar as _,
        },
        with_status as _,
    },
    service::{
        App as _, Arrival as _, Conflict as _, Error as _, Result as _, Visit as _,
        activate::{Activation as _, activate as _, resend as _},
        addresses::{delete as _, get as _, list as _, save as _, vacant_defaults as _},
        avatars::{
            FIELD as _, Picture as _, Upload as _, begin as _, finish as _, get as _, path as _, remove as _,
            too_large as _,
        },
        background::{remove_expired as _, run as _, run_due_jobs as _, wrap_fast_hashes as _},
        change_email::{cancel as _, confirm as _, pending as _, request as _},
        change_password::change_password as _,
        delete_account::delete_account as _,
        departure::Departure as _,
        devices::{end as _, end_others as _, list as _, recent_security_events as _},
        doctor::{Verdict as _, examine as _},
        export::{Export as _, export as _},
        factors::{
            authenticator::{
                Setup as _, begin as _, confirm as _, pending as _, renew_recovery_codes as _, turn_off as _,
            },
            list as _,
            passkeys::{
                add as _, are_possible as _, begin_adding as _, begin_sign_in as _, remove as _, rename as _,
                sign_in as _,
            },
            second_step::{choices as _, finish as _},
        },
        forgot_password::{request as _, verify_code as _},
        gauges::{Queue as _, queues as _, waiting_passwords as _},
        guests::create as _,
        import::{
            Files as _, Source as _, Watcher as _, check as _,
            export::{back_up as _, write as _},
            run as _,
            uploads::{
                MAX_REMARKS as _, Progress as _, Stage as _, begin as _, confirm as _, discard as _, get as _,
            },
        },
        limits::Limit as _,
        mail::{
            mailbox::{Mail as _, key as _, read as _},
            send_test as _,
        },
        messages::{list as _, read as _, reply as _, start as _},
        oidc::{
            authorize::{Outcome as _, Request as _, begin as _, resume as _},
            clients::{
                Authenticated as _, Kind as _, NewClient as _, add as _, authenticate as _, list as _,
                remove as _,
            },
            errand::{Errand as _, PATH as _},
            inspect::{introspect as _, revoke as _, userinfo as _},
            keys::{public_set as _, rotate as _},
            logout::{Logout as _, end_session as _},
            token::{Tokens as _, exchange as _},
        },
        profile::{Profile as _, get as _, update as _},
        refresh::{Tokens as _, issue as _, refresh as _},
        register::{Registered as _, register as _},
        reset_password::{Reset as _, peek as _, reset as _},
        sessions::{
            BROWSER_REMEMBERED_FOR as _, Ended as _, Holder as _, Opened as _, Shopper as _, SignedIn as _,
            access_token as _, by_cookie as _, by_token as _, end_by_cookie as _, guest_by_token as _,
            is_staff_cookie as _, link_nonce as _, nonce as _, optional as _, require_fresh as _,
            sign_out as _,
        },
        sign_in::{SignIn as _, sign_in as _},
        social::{
            Claim as _, Return as _, come_back as _, confirm as _, depart as _,
            links::{list as _, unlink as _},
            request_code as _,
        },
        staff::{
            Authority as _, Case as _, Need as _, Permit as _,
            addresses::{delete as _, get as _, list as _, save as _},
            audit::{actors as _, kinds as _, list as _},
            customers::{
                Record as _, clear_limit as _, create as _, delete as _, end_sessions as _, export as _,
                list as _, record as _, reset_factors as _, send_reset as _, set_blocked as _, unlock as _,
                update as _,
            },
            dashboard::{Dashboard as _, Day as _, read as _},
            groups::{create as _, delete as _, get as _, list as _, place as _, rename as _},
            inbox::{list as _, read as _, reply as _},
            invitations::{
                Invitation as _, PATH as _, for_colleague as _, for_first_owner as _, for_new_password as _,
                join as _, peek as _, set_password as _,
            },
            jobs::{list as _, retry as _},
            keys::{create as _, is_key as _, list as _, revoke as _, scopes_open_to as _},
            may as _,
            members::{
                add as _, delete as _, get as _, has_factor as _, list as _, reset_factors as _,
                restore as _, set_password as _, update as _,
            },
            outage::{
                Attempts as _, Onlooker as _, Status as _, TOKEN_LIFETIME as _, is_token as _, status as _,
            },
            sign_in::{PATH as _, StaffSignIn as _, home as _, sign_in as _},
            sso::{CALLBACK as _, come_back as _, depart as _},
            stores::{
                StoreView as _, access_secret as _, add as _, change as _, get as _, list as _, names as _,
            },
            tasks::{assignees as _, create as _, delete as _, get as _, list as _, update as _},
            webhooks::{Webhook as _, add as _, list as _, remove as _},
        },
        stores::{POLL_EVERY as _, refresh as _},
        views::{
            Address as _, Conversation as _, Customer as _, Device as _, Event as _, Message as _,
            Postal as _, Staff as _, Thread as _, each as _,
        },
    },
};
