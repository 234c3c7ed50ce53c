//! Postal addresses by each country's own rules.

use crate::support::*;

/// The form as the page sends it.
fn on_page(form: Value) -> Value {
    with(form, "kept_postcode", "")
}

fn table(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines().skip(1).map(|line| line.split('\t').collect())
}

/// For each country its layout, and an address with the parts that the layout has and no others.
fn one_for_each_country() -> Vec<(&'static str, Value)> {
    let regions: Vec<_> = table(include_str!("../../../src/domain/places/regions.tsv")).collect();
    let made = |row: Vec<&'static str>| {
        let (code, layout) = (row[0], row[1]);
        let region = regions
            .iter()
            .find(|region| region[0] == code && !region[2].is_empty())
            .map_or("Shire", |region| region[2]);
        let mut form =
            json!({ "country": code, "first_name": "Recipient", "company": "Firm", "street": "Lane 1" });
        for (letter, field, value) in
            [("%C", "city", "Township"), ("%S", "region", region), ("%Z", "postcode", row[4])]
        {
            if layout.contains(letter) && !value.is_empty() {
                form[field] = value.into();
            }
        }
        (layout, form)
    };
    table(include_str!("../../../src/domain/places/countries.tsv")).map(made).collect()
}

#[tokio::test]
async fn every_countrys_own_address_saves_on_the_page_and_by_rest_imports_and_prints_in_its_order() {
    const PARTS: [(&str, &str); 6] = [
        ("%N", "first_name"),
        ("%O", "company"),
        ("%A", "street"),
        ("%C", "city"),
        ("%S", "region"),
        ("%Z", "postcode"),
    ];
    let app = TestApp::with_ada_and(&[("MAX_ADDRESSES", "1000"), ("LIMIT_ADDRESS", "1000/60")]).await;
    let (ada, all) = (app.signed_in(ADA).await, one_for_each_country());
    assert!(all.len() > 250);
    let id = ada.rest("POST", "/rest/customer/me/addresses", address("LU")).await.json()["id"].to_string();
    for (_, form) in &all {
        ada.call("save-address", with(on_page(form.clone()), "id", id.as_str())).await.ok();
        ada.rest("PUT", &format!("/rest/customer/me/addresses/{id}"), form.clone()).await.ok();
    }
    ada.rest("DELETE", &format!("/rest/customer/me/addresses/{id}"), Value::Null).await.ok();

    let rows = all.iter().map(|(_, form)| json!({ "email": ADA, "address": form })).collect::<Value>();
    assert_eq!(app.import(&from("php"), rows.to_string()).await.clean().report.addresses, all.len() as u64);
    let page = ada.get("/profile/addresses").await.ok().body;
    let book = ada.export().await["addresses"].take();
    for (layout, form) in &all {
        let place =
            book.as_array().unwrap().iter().position(|saved| saved["country"] == form["country"]).unwrap();
        let mut printed = page.split("<address>").nth(place + 1).unwrap().split("</address>").next().unwrap();
        let mut parts: Vec<_> = PARTS
            .iter()
            .filter_map(|(letter, field)| Some((layout.find(letter)?, form[field].as_str()?)))
            .collect();
        parts.sort_unstable();
        for (_, text) in parts {
            let text = text.replace('&', "&amp;");
            printed = printed.split_once(&text).unwrap_or_else(|| panic!("{form}: {text} in {printed}")).1;
        }
    }
}

#[tokio::test]
async fn the_pages_ask_what_the_country_needs_and_the_apis_what_they_did() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let tokyo = json!({ "country": "JP", "street": "2-21-1", "city": "渋谷区", "postcode": "150-8510" });
    ada.call("save-address", on_page(tokyo.clone())).await.objects_to("region");
    ada.call("save-address", on_page(with(tokyo.clone(), "region", "IT-RM"))).await.objects_to("region");
    ada.call("save-address", on_page(with(tokyo.clone(), "region", "JP-13"))).await.ok();
    assert_eq!(ada.export().await["addresses"][0]["region"], "東京都");

    let forces = json!({ "country": "United States (US)", "street": "Unit 1", "city": "APO", "region": "AE", "postcode": "09180" });
    let odd = with(with(address("DE"), "postcode", "1"), "region", "Bavaria");
    for (form, country, region) in
        [(tokyo.clone(), "JP", Value::Null), (forces, "US", json!("AE")), (odd, "DE", json!("Bavaria"))]
    {
        let saved = ada.rest("POST", "/rest/customer/me/addresses", form).await.is(201).json();
        assert_eq!([&saved["country"], &saved["region"]], [&json!(country), &region]);
    }
    ada.rest("POST", "/rest/customer/me/addresses", with(address("BH"), "postcode", "")).await.is(201);

    let settings = [("REGION_REQUIRED", "US"), ("POSTCODE_OPTIONAL", "JP")];
    let other = app.another_instance(&settings).await.unwrap().signed_in(ADA).await;
    other.call("save-address", on_page(with(tokyo, "postcode", ""))).await.ok();
    other.call("save-address", on_page(with(address("BH"), "postcode", ""))).await.objects_to("postcode");
}

#[tokio::test]
async fn an_odd_postcode_is_questioned_once_and_a_short_vat_id_is_refused() {
    let app = TestApp::with_ada_and(&[("STORE_VAT_CHECK", "true"), ("VIES_URL", "http://127.0.0.1:1")]).await;
    let ada = app.signed_in(ADA).await;
    let odd = with(address("DE"), "postcode", "1");
    assert!(
        ada.call("save-address", on_page(odd.clone())).await.objects_to("postcode").contains("save again")
    );
    ada.call("save-address", with(odd.clone(), "kept_postcode", "FR 1")).await.objects_to("postcode");
    ada.call("save-address", with(odd, "kept_postcode", "DE 1")).await.ok();

    let belgian = |id: &str| on_page(with(address("BE"), "vat_id", id));
    ada.call("save-address", belgian("BE 712.345")).await.objects_to("vat_id");
    ada.call("save-address", belgian("BE 712.345.630")).await.ok();
    assert_eq!(
        app.db.column("SELECT vat_number FROM addresses WHERE country = 'BE'").await,
        ["BE0712345630"]
    );
}
