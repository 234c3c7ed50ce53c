use crate::{
    db::{self, Tx},
    domain::{
        Group, Problem,
        forms::{GroupName, Membership},
    },
    service::{
        Conflict, Error, Result,
        access::authority::{Case, Permit, may},
        base::events::{self, Action, Entry},
    },
};

/// Their names are shown beside customers, so any tool may read them.
pub async fn list<N>(permit: &Permit<N>) -> Result<Vec<Group>> {
    Ok(db::groups::of_store(&mut *permit.visit().app.db.read().await?, permit.visit().store().id).await?)
}

/// With the permit at the group's store.
pub async fn get(permit: &Permit<may::Groups>, id: i64) -> Result<(Permit<may::Groups>, Group)> {
    let store = db::groups::store_of(&mut *permit.visit().app.db.read().await?, id).await?;
    let permit = permit.at(store.ok_or(Error::NotFound)?)?;
    let group = list(&permit).await?.into_iter().find(|group| group.id == id).ok_or(Error::NotFound)?;
    Ok((permit, group))
}

async fn lock(permit: &Permit<may::Groups>, tx: &mut Tx) -> Result<Vec<Group>> {
    tx.lock(&permit.visit().digest("groups", "")).await?;
    Ok(db::groups::of_store(tx, permit.visit().store().id).await?)
}

async fn begin_naming(permit: &Permit<may::Groups>, id: Option<i64>, name: &str) -> Result<Tx> {
    let mut tx = permit.visit().app.db.write().await?;
    if lock(permit, &mut tx).await?.iter().any(|other| other.name == name && Some(other.id) != id) {
        return Err(Error::field("name", Problem::NameTaken));
    }
    Ok(tx)
}

pub async fn create(permit: &Permit<may::Groups>, GroupName(name): GroupName) -> Result<Group> {
    let mut tx = begin_naming(permit, None, name.as_str()).await?;
    let id = db::groups::id_of(&mut tx, permit.visit().store().id, Some(name.as_str())).await?;
    events::audit(permit.visit(), &mut tx, Entry::on(id, Action::GroupCreated).detail(name.as_str())).await?;
    permit.visit().app.commit(tx).await?;
    Ok(Group { id, name: name.as_str().to_owned(), is_default: false })
}

/// The setting for new customers names its group, and would make it anew.
fn refuse_if_in_settings(permit: &Permit<may::Groups>, group: &Group) -> Result<()> {
    let is_named = permit.visit().store().new_group.as_ref() == Some(&group.name);
    if is_named { Err(Conflict::GroupInSettings.into()) } else { Ok(()) }
}

pub async fn rename(permit: &Permit<may::Groups>, id: i64, GroupName(name): GroupName) -> Result<Group> {
    let (permit, group) = get(permit, id).await?;
    if group.name != name.as_str() {
        refuse_if_in_settings(&permit, &group)?;
    }
    let mut tx = begin_naming(&permit, Some(id), name.as_str()).await?;
    db::groups::rename(&mut tx, id, name.as_str()).await?;
    let entry = Entry::on(id, Action::GroupUpdated).detail(format!("{} → {}", group.name, name.as_str()));
    events::audit(permit.visit(), &mut tx, entry).await?;
    permit.visit().app.commit(tx).await?;
    Ok(Group { name: name.as_str().to_owned(), ..group })
}

pub async fn delete(permit: &Permit<may::Groups>, id: i64) -> Result<()> {
    let (permit, group) = get(permit, id).await?;
    refuse_if_in_settings(&permit, &group)?;
    let mut tx = permit.visit().app.db.write().await?;
    lock(&permit, &mut tx).await?;
    if group.is_default || !db::groups::delete_if_empty(&mut tx, id).await? {
        return Err(Conflict::GroupInUse.into());
    }
    events::audit(permit.visit(), &mut tx, Entry::on(id, Action::GroupDeleted).detail(group.name)).await?;
    permit.visit().app.commit(tx).await
}

/// A group that staff choose is pinned, unless they say otherwise.
pub async fn place(case: &Case<may::Groups>, Membership { group, pinned }: Membership) -> Result<()> {
    let (store, pinned, (mut tx, customer)) =
        (case.visit().store().id, pinned.unwrap_or(true), case.edit().await?);
    if !lock(&case.permit, &mut tx).await?.iter().any(|each| each.id == group) {
        return Err(Error::field("group_id", Problem::UnknownChoice));
    }
    let before = db::details::of_customer(&mut tx, store, customer.id).await?.ok_or(Error::NotFound)?;
    db::groups::place(&mut tx, store, customer.id, group, pinned).await?;
    if before.group_id != group {
        events::record(case.visit(), &mut tx, Some(customer.id), Entry::on(group, Action::GroupChanged))
            .await?;
    } else if before.group_pinned != pinned {
        events::record(case.visit(), &mut tx, Some(customer.id), Entry::updated(&["group_pinned"])).await?;
    }
    case.visit().app.commit(tx).await
}
