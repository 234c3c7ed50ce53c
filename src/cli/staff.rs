use crate::{
    domain::{Email, LoginName, Paging, Role, Username, forms::STAFF_USERNAMES},
    service::{
        access::authority::Authority,
        staff::{invitations, members},
    },
};
use anyhow::anyhow;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a one-time link that sets up a staff account
    Add {
        /// Fills in the form
        username: Option<String>,
        /// Gets the link by mail too
        #[arg(long)]
        email: Option<String>,
        /// By name or id, more than once for several
        #[arg(long, default_value = "owner", value_parser = role, value_delimiter = ',')]
        role: Vec<Role>,
    },
    /// Print and mail a one-time link that sets a staff member's password
    Reset {
        /// Their username or e-mail address
        name: String,
    },
    /// Remove a staff member's passkeys and authenticator app, when they have lost them
    ResetFactors {
        /// Their username, or their id
        name: String,
    },
    /// Show each staff member's id, username, provider and roles
    List,
}

pub fn role(text: &str) -> Result<Role, String> {
    Role::parse(text).ok_or_else(|| {
        format!("expected one of {}", Role::ALL.iter().map(|role| role.name()).collect::<Vec<_>>().join(", "))
    })
}

impl Command {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let (manager, text) = (authority.permit()?, authority.visit().text());
        let link = match self {
            Self::Add { username, email, role } => {
                // An address given in the username's place is what it looks like.
                let (username, email) = match username {
                    Some(name) if name.contains('@') && email.is_none() => (None, Some(name)),
                    username => (username, email),
                };
                if let Some(Err(problem)) =
                    username.as_ref().map(|name| Username::parse(name, STAFF_USERNAMES))
                {
                    return Err(anyhow!("[USERNAME]: {}", text.problem(problem)));
                }
                if let Some(Err(problem)) = email.as_deref().map(Email::parse) {
                    return Err(anyhow!("--email: {}", text.problem(problem)));
                }
                invitations::invite(&manager, role.into_iter().collect(), username, email, true).await?
            }
            Self::Reset { name } => {
                let name = LoginName::parse(&name)
                    .map_err(|problem| anyhow!("<NAME>: {}", text.problem(problem)))?;
                invitations::offer_new_password(&manager, &name, true).await.map_err(super::or_say(
                    "no staff member has this name; `latchkey staff list` shows them",
                ))?
            }
            Self::ResetFactors { name } => {
                let mut all = members::list(&manager, Paging::ALL).await?.items;
                all.retain(|staff| {
                    staff.username().eq_ignore_ascii_case(&name) || staff.id().0.to_string() == name
                });
                let [staff] = &all[..] else {
                    return Err(anyhow!(
                        "expected the username or id of one staff member; `latchkey staff list` shows them"
                    ));
                };
                members::reset_factors(&manager, staff.id().0).await?;
                println!("{} has no passkey or authenticator app now.", staff.username());
                return Ok(());
            }
            Self::List => {
                for staff in members::list(&manager, Paging::ALL).await?.items {
                    let state = if staff.is_deleted() { "\tdeleted" } else { "" };
                    println!(
                        "{}\t{}\t{}\t{}{state}",
                        staff.id().0,
                        staff.username(),
                        staff.provider.name(),
                        staff.roles.names()
                    );
                }
                return Ok(());
            }
        };
        println!(
            "This link works once, for {}:\n{link}",
            text.duration(manager.visit().app.settings.staff.invitation_lifetime)
        );
        Ok(())
    }
}
