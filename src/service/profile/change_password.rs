use crate::{
    domain::{Problem, forms::PasswordChange},
    service::{
        Error, Result, Visit,
        access::{
            own_account,
            proof::confirm_current,
            sessions::{self, SignedIn},
            ways_in::{self, Event, With},
        },
        base::{
            account,
            events::{self, Action},
            mail::News,
        },
    },
};

pub async fn change_password(visit: &Visit, signed_in: &SignedIn, form: PasswordChange) -> Result<()> {
    confirm_current(visit, signed_in, &form.current).await?;
    if form.new.expose() == form.current.expose() {
        return Err(Error::field("new_password", Problem::PasswordUnchanged));
    }
    account::refuse_guessable(visit, "new_password", &form.new).await?;
    let hash = visit.app.hasher.hash(&form.new).await?;

    let (mut tx, customer) = own_account::edit(visit, signed_in).await?;
    let with = With { password: Some(&hash), session: Some(signed_in) };
    let before = ways_in::apply(visit, &mut tx, customer.id, Event::PasswordChange, with).await?;
    sessions::remember_browser(visit, &mut tx, customer.id).await?;
    events::record(visit, &mut tx, Some(customer.id), Action::PasswordChanged).await?;
    let news = if visit.is_among_staff() { News::StaffPasswordChanged } else { News::PasswordChanged };
    before.tell(visit, &mut tx, news).await?;
    visit.app.commit(tx).await
}
