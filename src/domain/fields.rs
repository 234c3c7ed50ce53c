use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// The named values of a form, a query string or a JSON body, not yet checked.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Fields(Map<String, Value>);

impl Fields {
    /// The value as sent. A JSON `null` counts as not sent.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(name).filter(|value| !value.is_null())
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.get(name)?.as_str()
    }

    #[cfg(feature = "ssr")]
    pub(crate) fn with(mut self, name: &str, value: &str) -> Self {
        self.0.insert(name.to_owned(), value.into());
        self
    }

    #[cfg(feature = "ssr")]
    pub(crate) fn without(mut self, is_unwanted: fn(&str) -> bool) -> Self {
        self.0.retain(|name, _| !is_unwanted(name));
        self
    }

    pub fn of_object(value: &Value) -> Option<Self> {
        value.as_object().cloned().map(Self)
    }

    /// Of a repeated name the last value counts.
    #[cfg(feature = "ssr")]
    pub fn from_urlencoded(input: &[u8]) -> Self {
        url::form_urlencoded::parse(input).collect()
    }
}

impl<N: Into<String>, V: Into<Value>> FromIterator<(N, V)> for Fields {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}

/// Names only: the values may be passwords.
impl std::fmt::Debug for Fields {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.0.keys()).finish()
    }
}
