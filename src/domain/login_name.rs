use super::{
    Name, Problem,
    marks::without_marks,
    username::{fold_case, key_of},
};

/// What someone typed to sign in, normalised as an address or a username would be.
///
/// It need not satisfy today's rules for either: a name that nobody has is simply unknown.
#[derive(Clone, Debug)]
pub struct LoginName {
    normal: String,
    /// With the invisible marks that were typed, if any. A username from an earlier import may have them.
    #[cfg_attr(not(feature = "ssr"), expect(dead_code))]
    as_typed: Option<String>,
}

impl LoginName {
    pub fn parse(input: &str) -> Result<Self, Problem> {
        let typed = Name::parse(input)?;
        let clean = without_marks(typed.as_str());
        let as_typed = (clean != typed.as_str()).then(|| fold_case(typed.as_str()));
        Ok(Self { normal: key_of(clean.trim()), as_typed })
    }

    /// An imported username may look like an address too.
    pub fn is_address(&self) -> bool {
        self.normal.contains('@')
    }

    pub fn as_str(&self) -> &str {
        &self.normal
    }

    #[cfg(feature = "ssr")]
    pub(crate) fn as_typed(&self) -> Option<&str> {
        self.as_typed.as_deref()
    }
}

impl PartialEq for LoginName {
    fn eq(&self, other: &Self) -> bool {
        self.normal == other.normal
    }
}

impl Eq for LoginName {}
