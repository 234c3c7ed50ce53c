/// An enum whose values have stable names, for the database, forms, APIs and message keys.
macro_rules! named {
    ($(#[$about:meta])* $type:ident { $($(#[$each:meta])* $variant:ident = $name:literal,)+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "ssr", derive(serde::Serialize, serde::Deserialize, schemars::JsonSchema))]
        pub enum $type {
            $($(#[$each])* #[cfg_attr(feature = "ssr", serde(rename = $name))] $variant,)+
        }

        impl $type {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            #[allow(dead_code, reason = "some are only ever written")]
            pub fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|each| each.name() == name)
            }
        }
    };
}
pub(crate) use named;
