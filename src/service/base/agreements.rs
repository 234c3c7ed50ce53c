//! Recording accepted terms and marketing consent, each with its time, source and wording.

use super::{
    error::{Error, Result},
    events::{self, Entry},
    visit::Visit,
};
use crate::{
    db::{self, Conn, Tx},
    domain::{Agreed, Agreement, AgreementKind as Kind, Consent, Customer, CustomerId, Store, Timestamp},
    i18n::Text,
};
use serde::{Deserialize, Serialize};

/// The sentence on the pages that make an account. `None` where the store has no terms.
pub fn terms_wording(store: &Store, text: &Text) -> Option<String> {
    store.legal.terms_url.as_ref().map(|_| text.with("terms-sentence", [("store", store.name.as_str())]))
}

/// The sentence beside the box.
pub fn marketing_wording(store: &Store, text: &Text) -> String {
    let own = store.legal.marketing_wording.clone();
    own.unwrap_or_else(|| text.with("marketing-sentence", [("store", store.name.as_str())]))
}

/// What was said, when and where. A registration keeps it until its activation.
#[derive(Clone, Serialize, Deserialize)]
pub(in crate::service) struct Said {
    at: i64,
    source: String,
    wording: String,
    version: Option<String>,
}

impl Said {
    /// `page` is the source for something said on the pages.
    fn now(visit: &Visit, page: &str, wording: String) -> Self {
        let source = match (visit.actor, visit.on_pages) {
            (Some(_), _) => "staff",
            (None, true) => page,
            (None, false) => "api",
        };
        Self { at: visit.now().0, source: source.to_owned(), wording, version: None }
    }

    pub fn to_terms(visit: &Visit, agreed: Agreed) -> Option<Self> {
        let legal = &visit.store().legal;
        let sentence =
            terms_wording(visit.store(), visit.text()).filter(|_| visit.on_pages || agreed.terms)?;
        let wording = format!("{sentence} {}", legal.terms_url.as_ref()?);
        Some(Self { version: legal.version_of_terms(), ..Self::now(visit, "registration", wording) })
    }

    pub fn to_marketing(visit: &Visit, page: &str, text: &Text) -> Self {
        Self::now(visit, page, marketing_wording(visit.store(), text))
    }

    fn into_agreement(self, kind: Kind) -> Agreement {
        Agreement {
            kind,
            at: Timestamp(self.at),
            source: self.source,
            wording: self.wording,
            version: self.version,
        }
    }
}

/// A customer's agreements, the oldest first.
pub(in crate::service) struct History {
    recorded: Vec<Agreement>,
    /// An import writes only the customer's own row. This stands for that until the next change records it.
    imported: Option<Agreement>,
}

impl History {
    pub async fn of(visit: &Visit, conn: &mut Conn, id: CustomerId) -> Result<Self> {
        let store = visit.store().id;
        let consent = db::details::of_customer(conn, store, id).await?.ok_or(Error::NotFound)?.consent;
        let recorded = db::agreements::of_customer(conn, store, id).await?;
        let is_recorded = |consent: &Consent| {
            recorded.iter().any(|each| {
                each.kind != Kind::TermsAccepted && each.at == consent.at && each.source == consent.source
            })
        };
        let imported =
            consent.filter(|consent| !is_recorded(consent)).map(|Consent { is_given, at, source }| {
                let kind = if is_given { Kind::MarketingGiven } else { Kind::MarketingWithdrawn };
                Agreement { kind, at, source, wording: String::new(), version: None }
            });
        Ok(Self { recorded, imported })
    }

    pub fn into_all(self) -> Vec<Agreement> {
        self.recorded.into_iter().chain(self.imported).collect()
    }

    pub fn last_on_marketing(&self) -> Option<&Agreement> {
        self.imported.as_ref().or_else(|| self.recorded.iter().rfind(|each| each.kind != Kind::TermsAccepted))
    }

    fn marketing(&self) -> Kind {
        self.last_on_marketing().map_or(Kind::MarketingWithdrawn, |last| last.kind)
    }

    /// Says whether `marketing_consent` has changed.
    async fn add(&self, visit: &Visit, tx: &mut Tx, id: CustomerId, new: Agreement) -> Result<bool> {
        let store = visit.store().id;
        for agreement in self.imported.iter().chain([&new]) {
            db::agreements::insert(tx, store, id, agreement).await?;
        }
        let is_given = new.kind == Kind::MarketingGiven;
        db::agreements::set_consent(tx, store, id, &Consent { is_given, at: new.at, source: new.source })
            .await?;
        Ok(is_given != (self.marketing() == Kind::MarketingGiven))
    }

    /// Repeats the last word on marketing as another kind, and tells the shop if that changes what it may do.
    async fn restate(&self, visit: &Visit, tx: &mut Tx, id: CustomerId, kind: Kind) -> Result<()> {
        let Some(last) = self.last_on_marketing() else { return Ok(()) };
        if self.add(visit, tx, id, Agreement { kind, at: visit.now(), ..last.clone() }).await? {
            events::record(visit, tx, Some(id), Entry::updated(&[Agreed::MARKETING])).await?;
        }
        Ok(())
    }
}

/// Records a version only once.
pub(in crate::service) async fn accept_terms(
    visit: &Visit,
    tx: &mut Tx,
    id: CustomerId,
    said: Said,
) -> Result<()> {
    let store = visit.store().id;
    if db::agreements::of_customer(tx, store, id).await?.iter().all(|earlier| earlier.version != said.version)
    {
        db::agreements::insert(tx, store, id, &said.into_agreement(Kind::TermsAccepted)).await?;
    }
    Ok(())
}

/// A yes counts once the e-mail address is proven. Says whether `marketing_consent` has changed.
pub(in crate::service) async fn set_marketing(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    is_wanted: bool,
    said: Said,
) -> Result<bool> {
    let history = History::of(visit, tx, customer.id).await?;
    let kind = match (is_wanted, history.marketing(), customer.email_proven_at) {
        (false, ..) => Kind::MarketingWithdrawn,
        (true, Kind::MarketingGiven, _) | (true, _, Some(_)) => Kind::MarketingGiven,
        (true, _, None) => Kind::MarketingRequested,
    };
    if kind == history.marketing() {
        return Ok(false);
    }
    history.add(visit, tx, customer.id, said.into_agreement(kind)).await
}

/// A waiting yes now counts, or lapses if a stranger may have given it.
pub(in crate::service) async fn address_proven(
    visit: &Visit,
    tx: &mut Tx,
    id: CustomerId,
    may_be_strangers: bool,
) -> Result<()> {
    let history = History::of(visit, tx, id).await?;
    if history.marketing() != Kind::MarketingRequested {
        return Ok(());
    }
    history
        .restate(
            visit,
            tx,
            id,
            if may_be_strangers { Kind::MarketingWithdrawn } else { Kind::MarketingGiven },
        )
        .await
}

/// Staff have given the account another e-mail address, whose holder has agreed to nothing.
pub(in crate::service) async fn address_unproven(visit: &Visit, tx: &mut Tx, id: CustomerId) -> Result<()> {
    let history = History::of(visit, tx, id).await?;
    if history.marketing() != Kind::MarketingGiven {
        return Ok(());
    }
    history.restate(visit, tx, id, Kind::MarketingRequested).await
}
