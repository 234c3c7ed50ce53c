use super::*;
use latchkey::{
    domain::Role,
    service::staff::{Authority, Need, Permit, invitations},
};

/// A signed-in staff member.
pub struct Colleague {
    pub id: i64,
    pub client: Client,
}

impl std::ops::Deref for Colleague {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

pub fn staff_account(username: &str) -> Value {
    json!({
        "username": username, "email": format!("{username}@staff.example"),
        "first_name": username, "last_name": "Hopper", "password": PASSWORD,
    })
}

impl TestApp {
    /// What a command may do.
    pub fn command<N: Need>(&self) -> Permit<N> {
        Authority::of_command(self.app.clone(), None).unwrap().permit().unwrap()
    }

    /// Joins by a set-up link, with the role's name as username.
    pub async fn staff(&self, role: &str) -> Colleague {
        self.staff_named(role, role).await
    }

    pub async fn staff_named(&self, username: &str, roles: &str) -> Colleague {
        let roles = roles.split(',').map(|name| Role::named(name).unwrap()).collect();
        let link = invitations::for_colleague(&self.command(), roles, None, None).await.unwrap();
        let (browser, form) =
            (self.client(), with(staff_account(username), "token", link.split_once('=').unwrap().1));
        let token = browser.call("staff-join", form).await.ok().text("token");
        Colleague { id: claims(&token)["user_id"].as_i64().unwrap(), client: browser.bearer(&token) }
    }
}

impl Client {
    /// A route under `/rest/admin`.
    pub async fn admin(&self, method: &str, path: &str, body: Value) -> Reply {
        self.rest(method, &format!("/rest/admin{path}"), body).await
    }

    pub async fn items(&self, path: &str) -> Vec<Value> {
        self.get(&format!("/rest/admin{path}")).await.ok().json()["items"].as_array().unwrap().clone()
    }

    /// One field of each item of a list.
    pub async fn column(&self, path: &str, field: &str) -> Vec<Value> {
        self.items(path).await.iter().map(|item| item[field].clone()).collect()
    }

    pub async fn staff_login(&self, username: &str, password: &str) -> Reply {
        self.rest("POST", "/rest/auth/admin/login", json!({ "username": username, "password": password }))
            .await
    }

    pub async fn make_key(&self, scopes: Value) -> String {
        self.admin("POST", "/keys", json!({ "name": "shop", "scopes": scopes })).await.is(201).text("secret")
    }
}
