use super::*;

async fn with_fields(app: &TestApp) -> Colleague {
    let owner = app.staff("owner").await;
    for field in [
        json!({ "label": "Club-Nº é", "key": "club", "kind": "text", "required": "true" }),
        json!({ "label": "Shoe Size", "kind": "choice", "choices": "36-38\n38\n\n39-42" }),
        json!({ "label": "Name day", "kind": "date" }),
        json!({ "label": "Has a dog", "key": "dog", "kind": "checkbox" }),
    ] {
        owner.call("admin-add-field", with(field, "id", "1")).await.ok();
    }
    app.mails().await;
    owner
}

async fn fields_of(client: &Client) -> Value {
    client.me().await.ok().json()["fields"].take()
}

#[tokio::test]
async fn a_detail_is_hidden_optional_or_required_on_the_pages_alone() {
    let app = TestApp::with_ada_and(&[("STORE_ASK_PHONE", "required"), ("STORE_ASK_GENDER", "hidden")]).await;
    let (ada, browser) = (app.signed_in(ADA).await, app.client());
    ada.rest("POST", "/rest/customer/me", json!({ "gender": "female", "phone": "" })).await.ok();
    let shown = |page: String| {
        ["phone", "date_of_birth", "gender", "tax_number"].map(|name| has_control(&page, name))
    };
    assert_eq!(shown(ada.page("/profile").await), [true, true, false, true]);
    assert_eq!(shown(browser.page("/login/register").await), [true, false, false, false]);

    let names = json!({ "first_name": "Ada", "last_name": "King" });
    ada.call("update-profile", names.clone()).await.objects_to("phone");
    ada.call("update-profile", with(names, "phone", "+352 123456")).await.ok();
    assert_eq!(ada.me().await.json()["gender"], "female");

    let form = registration("bob_b", "bob@example.com", PASSWORD);
    browser.call("register", form.clone()).await.objects_to("phone");
    browser.call("register", with(form, "phone", "+352 654321")).await.ok();
    browser.activate("bob@example.com", &app.mail().await.code()).await.ok();
    assert_eq!(app.signed_in("bob_b").await.me().await.json()["phone"], "+352 654321");
}

#[tokio::test]
async fn own_fields_go_from_the_pages_to_rest_webhooks_and_claims() {
    let app = TestApp::new().await;
    let (owner, browser, shop) = (with_fields(&app).await, app.client(), Shop::start().await);
    let page = browser.page("/login/register").await;
    assert!(has_control(&page, "fields.club") && !has_control(&page, "fields.dog"));
    browser.call("register", registration("ada_l", ADA, PASSWORD)).await.objects_to("fields.club");
    browser.call("register", with(registration("ada_l", ADA, PASSWORD), "fields.club", "A7")).await.ok();
    browser.activate(ADA, &app.mail().await.code()).await.ok();
    let ada = app.signed_in(ADA).await;
    assert_eq!(
        fields_of(&ada).await,
        json!({ "club": "A7", "shoe_size": null, "name_day": null, "dog": false })
    );

    owner.admin("POST", "/webhooks", json!({ "url": shop.url })).await.is(201);
    let form = json!({ "_own_fields": "true", "first_name": "Ada", "fields.club": "A7", "fields.shoe_size": "36%2D38", "fields.name_day": "2027-07-28" });
    ada.call("update-profile", with(form.clone(), "fields.dog", "true")).await.ok();
    let all = json!({ "club": "A7", "shoe_size": "36-38", "name_day": "2027-07-28", "dog": true });
    app.mails().await;
    assert_eq!(shop.bodies()[0]["data"]["customer"]["fields"], all);
    let tokens =
        app.platform(Kind::Confidential).await.tokens(&ada, json!({ "scope": "openid profile" })).await;
    assert_eq!(claims(tokens["id_token"].as_str().unwrap())["fields"], all);
    assert_eq!(ada.export().await["customer"]["fields"], all);

    ada.header("sec-fetch-site", "same-origin").get("/de/profile/language").await.is(303);
    assert_eq!(fields_of(&ada).await, all, "another form leaves the box alone");
    ada.call("update-profile", form).await.ok();
    assert_eq!(fields_of(&ada).await["dog"], false);
}

#[tokio::test]
async fn the_rest_api_checks_own_fields_and_demands_none() {
    let app = TestApp::with_ada().await;
    with_fields(&app).await;
    let ada = app.signed_in(ADA).await;
    let patch =
        async |fields: Value| ada.rest("POST", "/rest/customer/me", json!({ "fields": fields })).await;
    patch(json!({ "shoe_size": 38, "dog": true })).await.ok();
    for (key, wrong) in [
        ("shoe_size", json!("37")),
        ("name_day", json!("2027-02-30")),
        ("dog", json!([])),
        ("club", json!("a\nb")),
        ("hat", json!("M")),
    ] {
        let name = heck::ToLowerCamelCase::to_lower_camel_case(key);
        assert_eq!(patch(with(json!({}), key, wrong)).await.errors(), [format!("fields.{name}")]);
    }
    patch(json!({ "dog": false })).await.ok();
    patch(json!([])).await.ok();
    assert_eq!(
        fields_of(&ada).await,
        json!({ "club": null, "shoe_size": "38", "name_day": null, "dog": false })
    );
}

#[tokio::test]
async fn a_required_box_is_named_in_the_forms_alert() {
    let app = TestApp::new().await;
    let field =
        json!({ "id": "1", "label": "I am over 18", "key": "adult", "kind": "checkbox", "required": "true" });
    app.staff("admin").await.call("admin-add-field", field).await.ok();
    let form = with(registration("ada_l", ADA, PASSWORD), "_own_fields", "true");
    assert!(
        app.client()
            .call("register", form.clone())
            .await
            .is(422)
            .text("message")
            .starts_with("I am over 18: ")
    );
    app.client().call("register", with(form, "fields.adult", "true")).await.ok();
}

#[tokio::test]
async fn own_fields_are_columns_that_stay_text_and_survive_an_export() {
    let app = TestApp::new().await;
    let owner = with_fields(&app).await;
    owner
        .call(
            "admin-add-field",
            json!({ "id": "1", "label": HOSTILE, "key": "odd", "kind": "choice", "choices": HOSTILE }),
        )
        .await
        .ok();
    let file = csv(&[
        &["email", "first_name", "fields.club", "Shoe size", "name_day", "dog", "fields.odd"],
        &[ADA, "Ada", HOSTILE, "39-42", "2027-07-28", "yes", HOSTILE],
        &["bob@example.com", "Bob", "", "50", "", "no", ""],
    ]);
    let imported = app.import(&from("custom"), file).await.clean();
    assert!(
        imported.warnings.iter().any(|warning| warning.starts_with("3 ") && warning.contains("left out")),
        "{:?}",
        imported.warnings
    );
    let columns = "fields.club fields.shoe_size fields.name_day fields.dog";
    let rows = app.stored(columns).await;
    assert_eq!(rows[0], format!("'{HOSTILE}|39-42|2027-07-28|1"));

    let ada = app.client();
    app.sign_in_by_code(&ada, ADA).await.ok();
    let record = format!("/admin/customers/{}", owner.id_of(ADA).await);
    for page in [
        ada.page("/profile").await,
        owner.page(&record).await,
        owner.page("/admin/stores/1/fields").await,
        owner.page("/admin/stores/1/fields/odd").await,
    ] {
        assert!(page.contains(HOSTILE_AS_HTML) && !page.contains("<img src=x"));
    }

    let other = TestApp::new().await;
    with_fields(&other).await;
    other.import(&from("latchkey"), app.exported(true).await).await.clean();
    assert_eq!(other.stored(columns).await, rows);
}

#[tokio::test]
async fn a_choice_that_is_no_longer_offered_survives_saving_the_other_details() {
    let app = TestApp::with_ada().await;
    let (owner, ada) = (with_fields(&app).await, app.signed_in(ADA).await);
    let chosen = json!({ "language": "fr", "fields": { "shoe_size": "38" } });
    ada.rest("POST", "/rest/customer/me", chosen).await.ok();
    let field = json!({ "id": "1", "key": "shoe_size", "kind": "choice", "choices": "39" });
    owner.call("admin-change-field", field).await.ok();
    owner.admin("POST", "/stores/1", json!({ "store_languages": "en,de" })).await.ok();

    let page = ada.page("/profile").await;
    let selected: Vec<_> =
        page.split("<option").filter(|tag| tag.split('>').next().unwrap().contains("selected")).collect();
    let is_selected = |value: &str| selected.iter().any(|tag| tag.contains(&format!("value=\"{value}\"")));
    assert!(is_selected("%kept") && is_selected("fr"), "{selected:?}");
    let form =
        json!({ "first_name": "Ada", "language": "fr", "fields.club": "A7", "fields.shoe_size": "%kept" });
    ada.call("update-profile", form).await.ok();
    assert_eq!(fields_of(&ada).await["shoe_size"], "38");
}

#[tokio::test]
async fn a_removed_field_takes_its_values_along() {
    let app = TestApp::with_ada().await;
    let (owner, ada) = (with_fields(&app).await, app.signed_in(ADA).await);
    ada.rest("POST", "/rest/customer/me", json!({ "fields": { "club": "Wanderers", "dog": true } }))
        .await
        .ok();
    let field = json!({ "id": "1", "key": "club", "label": "Club", "kind": "text" });
    owner.call("admin-add-field", field.clone()).await.objects_to("key");
    owner.call("admin-add-field", with(field.clone(), "key", "Club No.")).await.objects_to("key");
    owner.call("admin-change-field", with(field.clone(), "kind", "date")).await.is(404);
    owner.call("admin-change-field", field.clone()).await.ok();
    assert!(!has_control(&app.client().page("/login/register").await, "fields.club"));
    owner.call("admin-remove-field", field).await.ok();
    assert_eq!(fields_of(&ada).await, json!({ "shoe_size": null, "name_day": null, "dog": true }));
    assert!(!app.db.cells().await.concat().contains("Wanderers"));
}

#[tokio::test]
async fn the_manuals_commands_add_list_and_remove_a_field() {
    let installation = Installation::new(&[]).await;
    let run = async |line: &str| {
        let quoted = line.split('"').zip([false, true].into_iter().cycle());
        let words = quoted.flat_map(|(part, is_one)| part.split(move |c| c == ' ' && !is_one));
        installation.run(&words.filter(|word| !word.is_empty()).collect::<Vec<_>>(), &[]).await
    };
    drop(installation.serve().await);
    let mut printed = String::new();
    for line in
        include_str!("../../../docs/fields.md").lines().filter_map(|line| line.strip_prefix("latchkey "))
    {
        printed += &run(line).await.1;
    }
    assert_eq!(
        printed,
        "Added fields.club_number.\nAdded fields.shoe_size.\n\
         club_number\ttext\tClub number\toptional\nshoe_size\tchoice\tshoe_size\trequired\n\
         Removed fields.shoe_size, and its values.\n"
    );
    for (line, words) in [
        ("field add Size", "the key"),
        ("field add a --kind colour", "--kind"),
        ("field add a --kind choice", "--choice"),
        ("field remove shoe_size", "no such field"),
    ] {
        let (is_done, output) = run(line).await;
        assert!(!is_done && output.contains(words), "{output}");
    }
}
