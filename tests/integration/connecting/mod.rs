//! Connecting a shop: clients with a platform, their page, back-channel logout and GraphQL.

mod claims;
mod clients;
mod graphql;
mod logout;

use crate::support::*;

/// The texts between each `<code>` and its end.
fn codes(page: &str) -> Vec<String> {
    page.split("<code>").skip(1).map(|rest| rest.split('<').next().unwrap().to_owned()).collect()
}

fn other_platform() -> Value {
    json!({ "name": "Shop", "platform": "other", "redirect_uris": CALLBACK })
}

/// Adds a client on the connections page.
async fn connect(app: &TestApp, owner: &Client, form: Value) -> Platform {
    let page = owner.call("admin-add-connection", form.clone()).await.ok().text("location");
    let values = codes(&owner.get(&page).await.ok().body);
    let secret = if form["public"].is_null() { values[1].clone() } else { String::new() };
    Platform { id: values[0].clone(), secret, http: app.client() }
}

async fn userinfo(platform: &Platform, browser: &Client) -> Value {
    let tokens = platform.tokens(browser, json!({ "scope": "openid profile email address" })).await;
    platform.userinfo(&tokens["access_token"]).await.ok().json()
}
