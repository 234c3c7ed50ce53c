//! The forms about staff themselves: their accounts, tasks and keys.

use super::{Form, Reader, blank_or, day, line, token};
use crate::domain::{
    Email, Identity, Name, NewPassword, Permission, Problem, Prose, Role, Roles, Username, UsernamePolicy,
};
use secrecy::SecretString;

/// The same at every store, and loose enough for initials.
pub const STAFF_USERNAMES: UsernamePolicy =
    UsernamePolicy { min_length: 2, max_length: 60, max_separators: 10 };

fn username(input: &str) -> Result<Username, Problem> {
    Username::parse(input, STAFF_USERNAMES)
}

fn roles(reader: &mut Reader<'_>, required: bool) -> Option<Option<Roles>> {
    let names = Role::ALL.iter().map(|role| role.name());
    let chosen = reader.choices("roles", names, Role::parse, |chosen| match chosen {
        None => !required,
        Some(roles) => !roles.is_empty(),
    });
    Some(chosen?.map(Roles::from_iter))
}

#[derive(Debug)]
pub struct StaffAccount {
    pub email: Email,
    pub identity: Identity,
    pub password: NewPassword,
}

impl Form for StaffAccount {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (person, password) = (person(reader), reader.new_password("password", "password_confirm"));
        let (email, identity) = person?;
        Some(Self { email, identity, password: password? })
    }
}

fn person(reader: &mut Reader<'_>) -> Option<(Email, Identity)> {
    let (username, email) = (reader.field("username", username), Email::read(reader));
    let [first_name, last_name] = reader.names(true)?.map(|name| name.unwrap_or_default().into());
    Some((email?, Identity { username: Some(username?), first_name, last_name }))
}

#[derive(Debug)]
pub(crate) struct NewColleague {
    pub email: Email,
    pub identity: Identity,
    /// Without one, they are mailed a link to choose it.
    pub password: Option<NewPassword>,
    pub roles: Roles,
}

impl Form for NewColleague {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (person, password) = (person(reader), reader.optional_password("password", "password_confirm"));
        let roles = roles(reader, true);
        let (email, identity) = person?;
        Some(Self { email, identity, password: password?, roles: roles?? })
    }
}

impl From<NewStaff> for NewColleague {
    fn from(NewStaff { account: StaffAccount { email, identity, password }, roles }: NewStaff) -> Self {
        Self { email, identity, password: Some(password), roles }
    }
}

#[derive(Debug)]
pub struct NewStaff {
    pub account: StaffAccount,
    pub roles: Roles,
}

impl Form for NewStaff {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (account, roles) = (StaffAccount::read(reader), roles(reader, true));
        Some(Self { account: account?, roles: roles?? })
    }
}

/// The fields that were sent.
#[derive(Debug)]
pub struct StaffPatch {
    pub username: Option<Username>,
    pub email: Option<Email>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    pub roles: Option<Roles>,
}

impl Form for StaffPatch {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (username, email) = (reader.if_sent("username", username), reader.if_sent("email", Email::parse));
        let (names, roles) = (reader.names(false), roles(reader, false));
        let [first_name, last_name] = names?.map(|name| name.map(String::from));
        Some(Self { username: username?, email: email?, first_name, last_name, roles: roles? })
    }
}

impl Form for NewPassword {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.new_password("new_password", "new_password_confirm")
    }
}

/// The secret of a set-up link.
#[derive(Debug)]
pub struct InvitationToken(pub SecretString);

impl Form for InvitationToken {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("token", token).map(Self)
    }
}

/// The fields that were sent. `Some(None)` clears one.
#[derive(Debug, Default)]
pub struct TaskPatch {
    pub title: Option<String>,
    pub description: Option<Option<String>>,
    pub due_on: Option<Option<String>>,
    pub assignee: Option<i64>,
    pub completed: Option<bool>,
}

impl TaskPatch {
    fn read_as(reader: &mut Reader<'_>, needs_title: bool) -> Option<Self> {
        let title = if needs_title {
            reader.text("title", line).map(Some)
        } else {
            reader.text_if_sent("title", line)
        };
        let prose = |input: &str| Prose::parse(input).map(|text| text.as_str().to_owned());
        let description = reader.if_sent("description", blank_or(prose));
        let due_on = reader.if_sent("due_on", blank_or(|input| day(input).map(|day| day.to_string())));
        let (assignee, completed) = (reader.number("assignee_id"), reader.flag("completed"));
        Some(Self {
            title: title?,
            description: description?,
            due_on: due_on?,
            assignee: assignee?,
            completed: completed?,
        })
    }
}

impl Form for TaskPatch {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        Self::read_as(reader, false)
    }
}

/// Has a title. Without an assignee it is its creator's.
#[derive(Debug)]
pub struct NewTask(pub TaskPatch);

impl Form for NewTask {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        TaskPatch::read_as(reader, true).map(Self)
    }
}

#[derive(Debug)]
pub struct NewApiKey {
    pub name: Name,
    /// With none, it can only name a client's address.
    pub scopes: Vec<Permission>,
}

impl Form for NewApiKey {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let name = reader.text("name", Name::parse);
        let names = Permission::ALL.iter().map(|permission| permission.name());
        let scopes = reader.choices("scopes", names, Permission::named, |_| true);
        Some(Self { name: name?, scopes: scopes?.unwrap_or_default() })
    }
}

#[derive(Debug)]
pub(crate) struct DatedKey {
    pub key: NewApiKey,
    /// The last day on which it works.
    pub expires_on: Option<String>,
}

impl Form for DatedKey {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (key, today) = (NewApiKey::read(reader), reader.context.now.date());
        let to_come = |input: &str| {
            Some(day(input)?.to_string()).filter(|day| *day >= today).ok_or(Problem::DatePassed)
        };
        let expires_on = reader.field("expires_on", blank_or(to_come));
        Some(Self { key: key?, expires_on: expires_on? })
    }
}
