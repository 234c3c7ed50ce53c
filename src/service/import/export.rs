//! Customers and their addresses as one CSV file, which `--from latchkey` reads, and the backup.

use super::formulas::as_text;
use crate::{
    config::DatabaseUrl,
    db::{self, imported::Person},
    domain::{Address, CustomerId, Timestamp},
    outside::data_dir,
    service::{
        Result,
        access::authority::{Permit, may},
        base::events::{self, Action, Entry},
    },
};
use anyhow::{Context, bail, ensure};
use std::{io::Write, path::Path};

const PAGE: u32 = 500;
const HEADER: &str = "id,email,email_proven_at,username,first_name,last_name,is_guest,blocked,group,group_pinned,language,date_of_birth,gender,phone,\
tax_number,created_at,last_sign_in_at,password_hash,address_first_name,address_last_name,address_company,address_street,address_city,address_region,\
address_postcode,address_country,address_phone,address_vat_id,address_default_billing,address_default_shipping";

fn flag(is_set: bool) -> Option<String> {
    Some(u8::from(is_set).to_string())
}

fn person_cells(id: CustomerId, person: Person, with_hash: bool) -> [Option<String>; 18] {
    let (identity, details, time) =
        (person.identity, person.details, |at: Option<Timestamp>| at.map(Timestamp::rfc3339));
    [
        Some(id.0.to_string()),
        Some(person.email.as_str().to_owned()),
        time(person.proven_at),
        identity.username.map(|name| name.as_str().to_owned()),
        Some(identity.first_name),
        Some(identity.last_name),
        flag(person.is_guest),
        flag(person.is_blocked),
        person.group,
        flag(person.group_pinned),
        details.language,
        details.date_of_birth,
        details.gender,
        details.phone,
        details.tax_number,
        time(person.created_at),
        time(person.last_sign_in_at),
        // Only an imported hash has a semicolon, in its JSON. Spelt like this, it gets no apostrophe.
        person.hash.filter(|_| with_hash).map(|hash| hash.0.replace(';', "\\u003b")),
    ]
}

fn address_cells(Address { postal, default_billing, default_shipping, .. }: Address) -> [Option<String>; 12] {
    [
        postal.first_name,
        postal.last_name,
        postal.company,
        Some(postal.street.join("\n")),
        Some(postal.city),
        postal.region,
        postal.postcode,
        Some(postal.country.code().to_owned()),
        postal.phone,
        postal.vat_id,
        flag(default_billing),
        flag(default_shipping),
    ]
}

/// A customer has one row for each address, so the file survives sorting. Returns how many customers it holds.
pub async fn write(
    permit: &Permit<may::ManageCustomers>,
    with_hashes: bool,
    mut output: impl Write,
) -> Result<u64> {
    let (store, mut tx) = (permit.visit().store().id, permit.visit().app.db.write().await?);
    events::audit(
        permit.visit(),
        &mut tx,
        Entry::new(Action::CustomersExported).fields(if with_hashes { &["password_hash"] } else { &[] }),
    )
    .await?;
    permit.visit().app.commit(tx).await?;

    // Without the mark, Excel takes UTF-8 for a code page.
    write!(output, "\u{feff}{HEADER}\r\n").context("cannot write")?;
    let mut csv = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .from_writer(output);
    let (mut after, mut count) = (CustomerId(0), 0);
    loop {
        let mut conn = permit.visit().app.db.read().await?;
        let people = db::imported::people_after(&mut conn, store, after, PAGE).await?;
        let mut books = db::imported::books(&mut conn, store, people.iter().map(|(id, _)| *id)).await?;
        let Some((last, _)) = people.last() else { break };
        (after, count) = (*last, count + people.len() as u64);
        for (id, person) in people {
            let own = person_cells(id, person, with_hashes);
            let mut addresses: Vec<_> = books
                .extract_if(.., |(owner, ..)| *owner == id)
                .map(|(_, address, _)| address_cells(address))
                .collect();
            addresses.resize(addresses.len().max(1), Default::default());
            for address in addresses {
                csv.write_record(
                    own.iter().cloned().chain(address).map(|cell| as_text(&cell.unwrap_or_default())),
                )
                .context("cannot write")?;
            }
        }
    }
    csv.flush().context("cannot write")?;
    Ok(count)
}

/// Makes `folder` a data folder of its own. Says whether the secret is in it, which it is unless the settings give it.
pub async fn back_up(permit: &Permit<may::ManageCustomers>, folder: &Path) -> anyhow::Result<bool> {
    let storage = &permit.visit().app.settings.storage;
    if !matches!(storage.database, DatabaseUrl::Sqlite(_)) {
        bail!(
            "this installation is on PostgreSQL; use pg_dump, and keep LATCHKEY_SECRET or the file `secret` with the dump"
        );
    }
    ensure!(
        !folder.is_file() && folder.read_dir().map_or(true, |mut entries| entries.next().is_none()),
        "{} must be a new or an empty folder",
        folder.display()
    );
    // Under another name until it is whole, so that a copy that was cut short is never taken for a backup.
    let draft = folder.join("unfinished");
    data_dir::ensure_private_file(&draft).with_context(|| format!("cannot write to {}", folder.display()))?;
    permit.visit().app.db.copy_into(draft.to_str().context("the folder's name is not UTF-8")?).await?;
    std::fs::File::open(&draft)?.sync_all()?;
    if storage.secret.is_none() {
        std::fs::copy(storage.data_dir.join("secret"), folder.join("secret"))?;
        std::fs::File::open(folder.join("secret"))?.sync_all()?;
    }
    std::fs::rename(draft, folder.join("latchkey.db"))?;
    Ok(storage.secret.is_none())
}
