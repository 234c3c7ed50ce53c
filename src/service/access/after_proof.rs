//! `store_sign_in_after_proof`: an activation or a reset on the pages goes straight on to a session.

use super::{
    owed::Shown,
    sessions::{self, Opened},
};
use crate::{
    db::Tx,
    domain::CustomerId,
    service::{Result, Visit},
};

pub enum AfterProof<T> {
    /// The customer still has to sign in.
    Stays(T),
    /// A session, or the error that says that a second step is due.
    Enters(Result<Box<Opened>>),
}

impl<T> AfterProof<T> {
    /// `chooser` is the account whose password this very browser has chosen.
    pub(super) async fn commit(
        visit: &Visit,
        tx: Tx,
        chooser: Option<CustomerId>,
        outcome: T,
    ) -> Result<Self> {
        match chooser.filter(|_| visit.store().signs_in_after_proof) {
            Some(id) => Ok(Self::Enters(
                sessions::open_and_commit(visit, tx, id, Shown::just_now(visit)).await.map(Box::new),
            )),
            None => visit.app.commit(tx).await.map(|()| Self::Stays(outcome)),
        }
    }
}
