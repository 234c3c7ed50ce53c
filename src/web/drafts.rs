//! What was typed in a form outlives the end of its session, and a reload for the sake of another form.

use super::{caller::Caller, owner::OWNER_FIELD};
use crate::{
    domain::Fields,
    service::{Result, access::sessions::SignedIn, base::kept_forms},
};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Draft {
    /// As the browser has it, with any prefix.
    page: String,
    fields: Fields,
}

fn is_secret(field: &str) -> bool {
    field == "code"
        || field.starts_with("proof_")
        || ["password", "secret"].iter().any(|word| field.contains(word))
}

impl Caller {
    /// A browser has one draft at a time. Only the forms of someone who was signed in are kept.
    pub(crate) async fn keep_draft(&self, page: &str, fields: &Fields) -> Result<()> {
        if fields.get(OWNER_FIELD).is_some() {
            let draft = Draft { page: page.to_owned(), fields: fields.clone().without(is_secret) };
            self.set_draft_key(Some(&kept_forms::keep_draft(self, &draft).await?));
        }
        Ok(())
    }

    /// Only for the account that typed it, and on its page.
    pub(crate) async fn take_draft(&self, own: &SignedIn, path: &str) -> Result<Option<Fields>> {
        let Some(key) = self.draft_key() else { return Ok(None) };
        let owner = own.customer().id.0.to_string();
        let is_due =
            |draft: &Draft| draft.page.ends_with(path) && draft.fields.text(OWNER_FIELD) == Some(&owner);
        let draft = kept_forms::take_draft(self, &key, is_due).await?;
        Ok(draft.inspect(|_| self.set_draft_key(None)).map(|draft| draft.fields))
    }
}
