use crate::{
    domain::{Fields, Invalid, OwnField},
    service::{Conflict, Error, Visit, access::authority::Authority, staff::own_fields},
};
use anyhow::anyhow;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Add a field to the store's customers. It is `fields.<key>` in the REST API, webhooks, claims and files
    Add {
        /// Lower-case letters, digits and _, such as shoe_size
        key: String,
        /// text, choice, date or checkbox
        #[arg(long, default_value = "text")]
        kind: String,
        /// What the pages call it, instead of the key
        #[arg(long)]
        label: Option<String>,
        /// For the kind `choice`: one answer. Give it once for each
        #[arg(long = "choice", value_name = "TEXT")]
        choices: Vec<String>,
        /// The pages ask for it, also at registration. The APIs never do
        #[arg(long)]
        required: bool,
    },
    /// Show each field's key, kind and label
    List,
    /// Remove a field, and erase every customer's value of it
    Remove { key: String },
}

fn in_words(visit: &Visit, error: Error) -> anyhow::Error {
    let Error::Invalid(Invalid(problems)) = &error else {
        let is_full = matches!(error, Error::Conflict(Conflict::TooManyFields));
        return if is_full {
            anyhow!("a store has at most {} fields", OwnField::MAX_COUNT)
        } else {
            error.into()
        };
    };
    let english = visit.app.locales.fallback();
    let line = |(name, problem): &(String, _)| match name.as_str() {
        "key" => format!("the key: {}", english.problem(*problem)),
        "kind" => "--kind: expected text, choice, date or checkbox".to_owned(),
        "choices" => {
            format!("--choice: expected 1 to {} of them, each one short line", OwnField::MAX_CHOICES)
        }
        other => format!("--{other}: {}", english.problem(*problem)),
    };
    anyhow!(problems.iter().map(line).collect::<Vec<_>>().join("\n"))
}

impl Command {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let (permit, visit) = (authority.permit()?, authority.visit());
        match self {
            Self::Add { key, kind, label, choices, required } => {
                anyhow::ensure!(choices.is_empty() || kind == "choice", "--choice is only for --kind choice");
                let (label, choices) = (label.unwrap_or_default(), choices.join("\n"));
                let sent = [
                    ("key", key),
                    ("kind", kind),
                    ("label", label),
                    ("choices", choices),
                    ("required", required.to_string()),
                ];
                let field: OwnField =
                    visit.parse(&Fields::from_iter(sent)).map_err(|error| in_words(visit, error))?;
                let name = field.name();
                own_fields::add(&permit, field).await.map_err(|error| in_words(visit, error))?;
                super::store::settle().await;
                println!("Added {name}.");
            }
            Self::List => {
                for OwnField { key, kind, label, is_required, .. } in &visit.store().own_fields {
                    println!(
                        "{key}\t{}\t{label}\t{}",
                        kind.name(),
                        if *is_required { "required" } else { "optional" }
                    );
                }
            }
            Self::Remove { key } => {
                let unknown = super::or_say("the store has no such field; `latchkey field list` shows them");
                own_fields::remove(&permit, &key).await.map_err(unknown)?;
                super::store::settle().await;
                println!("Removed fields.{key}, and its values.");
            }
        }
        Ok(())
    }
}
