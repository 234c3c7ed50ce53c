//! What a customer has agreed to: the terms, and marketing.

use super::{Timestamp, named};
use schemars::JsonSchema;
use serde::Serialize;
use url::Url;

named! {
    AgreementKind {
        TermsAccepted = "terms_accepted",
        /// The box was ticked while the e-mail address was unproven. It counts once that is proven.
        MarketingRequested = "marketing_requested",
        MarketingGiven = "marketing_given",
        MarketingWithdrawn = "marketing_withdrawn",
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Agreement {
    pub kind: AgreementKind,
    pub at: Timestamp,
    /// `registration`, `profile`, `api`, `staff` or `import`.
    pub source: String,
    /// The sentence that was agreed to, in the customer's language. Empty for an import.
    pub wording: String,
    /// Of the terms.
    pub version: Option<String>,
}

/// What someone says yes to while making an account.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Agreed {
    /// For the APIs. Every page that makes an account shows the terms.
    pub terms: bool,
    pub marketing: bool,
}

/// A store's legal pages.
#[derive(Clone, Debug)]
pub(crate) struct Legal {
    pub privacy_url: Option<Url>,
    pub terms_url: Option<Url>,
    pub terms_version: Option<String>,
    pub imprint_url: Option<Url>,
    pub contact_email: Option<String>,
    pub asks_marketing: bool,
    pub marketing_wording: Option<String>,
}

impl Legal {
    /// Each page with the message key of its name.
    pub fn pages(&self) -> impl Iterator<Item = (&'static str, &Url)> {
        [
            ("legal-privacy", &self.privacy_url),
            ("legal-terms", &self.terms_url),
            ("legal-imprint", &self.imprint_url),
        ]
        .into_iter()
        .filter_map(|(key, url)| Some((key, url.as_ref()?)))
    }

    pub fn version_of_terms(&self) -> Option<String> {
        self.terms_url.as_ref().map(|url| self.terms_version.clone().unwrap_or_else(|| url.to_string()))
    }
}
