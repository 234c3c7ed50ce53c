//! Magento's input types, as the fields of our forms.

use super::customer::GENDERS;
use crate::domain::Fields;
use juniper::GraphQLInputObject;
use serde_json::{Value, json};

/// Declares an input with the details that both of Magento's have, and the fields of its own.
macro_rules! customer_input {
    ($name:ident { $($own:tt)* }) => {
        #[derive(GraphQLInputObject)]
        #[graphql(rename_all = "none")]
        pub struct $name {
            $($own)*
            date_of_birth: Option<String>,
            gender: Option<i32>,
            taxvat: Option<String>,
            middlename: Option<String>,
            prefix: Option<String>,
            suffix: Option<String>,
            is_subscribed: Option<bool>,
            allow_remote_shopping_assistance: Option<bool>,
        }

        impl $name {
            pub fn profile(&self) -> Fields {
                let gender = self.gender.map(|sent| {
                    GENDERS.iter().find(|(number, _)| *number == sent).map_or("unknown", |(_, name)| name)
                });
                Fields::from_iter([
                    ("first_name", json!(self.firstname)),
                    ("last_name", json!(self.lastname)),
                    ("date_of_birth", json!(self.date_of_birth)),
                    ("gender", json!(gender)),
                    ("tax_number", json!(self.taxvat)),
                    ("marketing_consent", json!(self.is_subscribed)),
                ])
            }

            /// Those that have no place in an account.
            pub fn others_sent(&self) -> Vec<&'static str> {
                holding_a_value([
                    ("middlename", json!(self.middlename)),
                    ("prefix", json!(self.prefix)),
                    ("suffix", json!(self.suffix)),
                    ("allow_remote_shopping_assistance", json!(self.allow_remote_shopping_assistance)),
                ])
            }
        }
    };
}

customer_input!(CustomerCreateInput { pub email: String, pub password: Option<String>, firstname: String, lastname: String, });
customer_input!(CustomerUpdateInput { firstname: Option<String>, lastname: Option<String>, });

fn holding_a_value<const N: usize>(inputs: [(&'static str, Value); N]) -> Vec<&'static str> {
    let is_empty = |value: &Value| value.is_null() || *value == false || *value == "";
    inputs.into_iter().filter(|(_, value)| !is_empty(value)).map(|(name, _)| name).collect()
}

#[derive(GraphQLInputObject)]
#[graphql(rename_all = "none")]
pub struct ConfirmEmailInput {
    pub email: String,
    /// The mailed code.
    pub confirmation_key: String,
}
