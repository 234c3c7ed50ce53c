use crate::support::*;
use latchkey::{
    domain::{Password, import::Options},
    service::{background, import},
};

/// Other projects' known answers are no part of this repository. They are checked too when `TEST_HASH_VECTORS` names a file of them.
fn vectors() -> Vec<Value> {
    let own = include_str!("../data/hash-vectors.json").to_owned();
    let further = std::env::var("TEST_HASH_VECTORS").ok().map(|path| std::fs::read_to_string(path).unwrap());
    [own]
        .into_iter()
        .chain(further)
        .flat_map(|text| serde_json::from_str::<Vec<Value>>(&text).unwrap())
        .collect()
}

fn text<'a>(vector: &'a Value, name: &str) -> &'a str {
    vector[name].as_str().unwrap_or_default()
}

fn options(vector: &Value) -> Options {
    let custom = |formula: &str| Options { formulas: vec![formula.to_owned()], ..from("custom") };
    let options = match text(vector, "format") {
        "md5" => custom("md5(password)"),
        "sha1" => custom("sha1(password)"),
        "md5_password_token" => custom("md5(password + salt)"),
        format => from(format.split('_').next().unwrap().trim_end_matches('7')),
    };
    Options { site_key: vector["site_key"].as_str().map(str::to_owned), ..options }
}

/// Each vector is imported twice: one account signs in before the wrapping, and the other after it.
async fn sign_in_with_each(formats: &[&str]) {
    let app = TestApp::with(&[("LIMIT_SIGN_IN", "1000/1")]).await;
    let chosen: Vec<_> = vectors()
        .into_iter()
        .filter(|vector| formats.iter().any(|start| text(vector, "format").starts_with(start)))
        .collect();
    assert!(chosen.len() >= 9);
    for (index, vector) in chosen.iter().enumerate() {
        let (hash, salt) = (text(vector, "hash"), text(vector, "salt"));
        let (early, late) = (format!("early{index}@example.com"), format!("late{index}@example.com"));
        app.import(
            &options(vector),
            csv(&[&["email", "password_hash", "salt"], &[&early, hash, salt], &[&late, hash, salt]]),
        )
        .await
        .clean();
    }
    for when in ["early", "late"] {
        for (index, vector) in chosen.iter().enumerate() {
            let (email, password, client) =
                (format!("{when}{index}@example.com"), text(vector, "password"), app.client());
            let stored = async || {
                app.db
                    .column(&format!("SELECT password_hash FROM customers WHERE email = '{email}'"))
                    .await
                    .remove(0)
            };
            let is_wrapped = stored().await.contains("\"wrapped\":true");
            if when == "late" && !is_wrapped {
                assert!(
                    ["bcrypt", "argon2", "scrypt", "pbkdf2", "magento2"]
                        .iter()
                        .any(|slow| text(vector, "format").contains(slow)),
                    "{vector}"
                );
                continue;
            }
            for wrong in [&format!("x{password}"), text(vector, "hash")] {
                assert_eq!(client.login(&email, wrong).await.status, 401, "{vector}");
            }
            for _ in ["the old hash", "its upgrade"] {
                assert_eq!(client.login(&email, password).await.status, 200, "{when}: {vector}");
                assert!(stored().await.trim_start_matches("$trimmed").starts_with("$argon2id$v=19$m=1024"));
            }
        }
        background::wrap_fast_hashes(&app.app).await.unwrap();
    }
    assert!(app.mails().await.is_empty());
}

#[tokio::test]
async fn magentos_vectors_sign_in() {
    sign_in_with_each(&["magento"]).await;
}

#[tokio::test]
async fn djangos_vectors_sign_in() {
    sign_in_with_each(&["django"]).await;
}

#[tokio::test]
async fn wordpress_and_drupals_vectors_sign_in() {
    sign_in_with_each(&["wordpress", "drupal"]).await;
}

#[tokio::test]
async fn the_other_vectors_sign_in() {
    let others = ["php", "opencart", "prestashop", "shopware", "ionauth", "md5", "sha1"];
    let is_tried = |format: &str| {
        others
            .iter()
            .chain(&["magento", "django", "wordpress", "drupal"])
            .any(|start| format.starts_with(start))
    };
    assert!(vectors().iter().all(|vector| is_tried(text(vector, "format"))));
    sign_in_with_each(&others).await;
}

fn md5(text: &str) -> String {
    hex::encode(<md5::Md5 as md5::Digest>::digest(text))
}

fn one(hash: &str) -> Vec<u8> {
    csv(&[&["email", "password_hash"], &[ADA, hash]])
}

#[tokio::test]
async fn wrapping_leaves_no_fast_digest_and_the_dashboard_counts_until_the_upgrade() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let old_hashes = async || owner.get("/rest/admin/dashboard").await.json()["old_hashes"].clone();
    app.import(&from("wordpress"), one(&md5("abc"))).await.clean();
    assert!(app.db.cells().await.concat().contains(&md5("abc")));
    background::wrap_fast_hashes(&app.app).await.unwrap();
    assert!(!app.db.cells().await.concat().contains(&md5("abc")) && old_hashes().await == 1);
    assert_eq!(app.import(&from("wordpress"), one(&md5("abc"))).await.report.updated, 0);
    app.client().login(ADA, "abc").await.ok();
    assert_eq!(old_hashes().await, 0);
}

#[tokio::test]
async fn a_stray_space_at_the_first_sign_in_locks_nobody_out() {
    let app = TestApp::new().await;
    app.import(&from("wordpress"), one(&md5("Tom\\'s"))).await.clean();
    for (typed, status) in [
        ("Tom's ", 200),
        ("Tom's", 200),
        ("\tTom's", 200),
        ("Tom\\'s", 401),
        ("Tom's\u{a0}", 401),
        (" ", 401),
    ] {
        app.client().login(ADA, typed).await.is(status);
    }
    let ada = app.client().bearer(&app.client().login(ADA, "Tom's").await.data("token"));
    ada.change_password("Tom's", PASSWORD).await.ok();
    app.client().login(ADA, &format!("{PASSWORD} ")).await.is(401);
}

#[tokio::test]
async fn a_password_that_was_hashed_unnormalised_still_signs_in() {
    let (app, decomposed) = (TestApp::new().await, "cafe\u{301}");
    app.import(&from("django"), one(&md5(decomposed))).await.clean();
    for typed in [decomposed, decomposed, "caf\u{e9}"] {
        app.client().login(ADA, typed).await.ok();
    }
}

#[tokio::test]
async fn a_hash_that_costs_too_much_or_cannot_be_checked_is_refused_with_the_reason() {
    let app = TestApp::new().await;
    let (bcrypt, hex) = ("a".repeat(53), "a".repeat(64));
    for (system, hash, says) in [
        ("php", format!("$2y$31${bcrypt}"), "LATCHKEY_IMPORT_MAX_BCRYPT_COST"),
        ("php", format!("$2x$10${bcrypt}"), "faulty old bcrypt"),
        ("php", "$argon2id$v=19$m=4194304,t=2,p=1$c2FsdHNhbHQ$YC9+jJCrQhs5R6db7LlN8Q".to_owned(), "MEMORY_MIB"),
        ("latchkey", "$argon2id$v=19$m=1024,t=9999,p=1$c2FsdHNhbHQ$YC9+jJCrQhs5R6db7LlN8Q".to_owned(), "PASSES"),
        ("latchkey", r#"$old${"input":"typed","schemes":[{"phpass":{"salt":"","log_rounds":99,"sha512":true,"of_md5":false}}],"digest":""}"#.to_owned(), "ROUNDS"),
        ("django", format!("pbkdf2_sha256$999999999$salt${}=", &hex[..43]), "ROUNDS"),
        ("django", format!("scrypt$1073741824$salt$8$1${hex}{}==", &hex[..22]), "MEMORY_MIB"),
        ("wordpress", format!("$P$S{}", &hex[..30]), "ROUNDS"),
        ("shopware", format!("4000000000:salt:{hex}"), "ROUNDS"),
        ("magento2", format!("{hex}:salt:3_32_2_8589934592"), "MEMORY_MIB"),
        ("magento2", format!("{hex}:salt{}", ":1".repeat(7)), "more than 6 steps"),
        ("magento2", format!("{hex}::2"), "no hash that --from magento2 knows"),
        ("magento2", format!("{hex}:salt:3"), "no hash that --from magento2 knows"),
        ("prestashop", "*".repeat(15), "masked with asterisks"),
        ("prestashop", hex[..32].to_owned(), "--site-key"),
        ("prestashop", "Plain text 1".to_owned(), "12 characters"),
        ("opencart", hex[..40].to_owned(), "needs its salt"),
        ("custom", hex[..40].to_owned(), "needs --formula"),
    ] {
        let imported = app.import(&from(system), one(&hash)).await.refused(&[(2, says)]);
        assert!(!imported.refusals[0].contains(&hash));
    }
    let prehashed = csv(&[&["email", "password", "encoder"], &[ADA, &hex, "PreHashed"]]);
    app.import(&from("shopware"), prehashed).await.refused(&[(2, "the hash itself would be the password")]);
    assert_eq!(app.db.count("customers").await, 0);
}

#[tokio::test]
async fn a_column_may_mix_formulas_and_check_names_the_one_that_fits() {
    let app = TestApp::new().await;
    let formulas = ["md5(password + salt)", "md5(key + md5(password))"].map(str::to_owned).to_vec();
    let hashes = [md5("one123"), md5(&format!("site{}", md5("two")))];
    let file = csv(&[
        &["email", "password", "salt"],
        &[ADA, &hashes[0].to_uppercase(), "123"],
        &["bob@example.com", &hashes[1], ""],
    ]);
    app.import(&Options { formulas, site_key: Some("site".to_owned()), ..from("custom") }, file)
        .await
        .clean();
    background::wrap_fast_hashes(&app.app).await.unwrap();
    app.client().login(ADA, "one").await.ok();
    app.client().login("bob@example.com", "two").await.ok();

    let check = |password, hash: &str, salt| {
        import::check(&Password::parse(password).unwrap(), hash, salt, None, app.app.settings.import)
    };
    assert_eq!(check("one", &hashes[0], Some("123")), ["--from custom --formula 'md5(password + salt)'"]);
    assert_eq!(check("wrong", &hashes[0], Some("123")), [""; 0]);
    let opencart = vectors()
        .into_iter()
        .find(|vector| vector["format"] == "opencart_sha1" && vector["hashed_as"].is_string())
        .unwrap();
    assert_eq!(
        check(text(&opencart, "password"), text(&opencart, "hash"), opencart["salt"].as_str()),
        ["--from opencart"]
    );
}
