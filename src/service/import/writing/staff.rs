//! Staff rows, which are few and go in one by one.

use super::state::Writing;
use crate::{
    db::{self, Tx},
    domain::{Identity, Provider, Username, import::Part},
    service::{
        Error, Result,
        access::staff::roster,
        base::{
            account,
            events::{self, Action, Entry},
        },
        import::reading::PersonRow,
    },
};

impl Writing<'_> {
    pub async fn staff(&mut self, tx: &mut Tx, rows: Vec<PersonRow>) -> Result<()> {
        let visit = &self.visit.among_staff();
        roster::lock(visit, tx).await?;
        for PersonRow { line, person, taken, .. } in rows {
            if account::lock(visit, tx, &person.email).await?.is_some() {
                self.report.present += 1;
                continue;
            }
            if visit.is_fixed_name(person.email.as_str()) {
                self.remark(
                    Part::Customers,
                    line,
                    true,
                    "a fixed account of the settings signs in with this address",
                );
                continue;
            }
            let by_address = || {
                Username::from_stored(person.email.as_str().split('@').next().unwrap_or_default().to_owned())
            };
            let identity = Identity {
                username: Some(person.identity.username.clone().unwrap_or_else(by_address)),
                ..person.identity
            };
            match roster::refuse_taken(visit, tx, None, identity.username.as_ref()).await {
                Err(Error::Invalid(_)) => {
                    self.remark(
                        Part::Customers,
                        line,
                        true,
                        "another staff member has this username; give the row a `username` of its own",
                    );
                    continue;
                }
                other => other?,
            }
            let id = roster::insert(
                visit,
                tx,
                &person.email,
                &identity,
                (Provider::Database, None),
                &person.roles,
            )
            .await?;
            db::customers::set_password(tx, visit.store().id, id, person.hash.as_ref()).await?;
            db::customers::set_blocked(tx, visit.store().id, id, person.is_blocked.then(|| visit.now()))
                .await?;
            events::audit(visit, tx, Entry::about(id, Action::StaffCreated).detail(person.roles.names()))
                .await?;
            self.count(&taken);
            self.report.created += 1;
            self.report.without_password += u64::from(person.hash.is_none());
        }
        Ok(())
    }
}
