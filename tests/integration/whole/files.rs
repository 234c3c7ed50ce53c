//! Encodings, JSON's shapes, and workbooks that unpack to too much.

use crate::support::*;
use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1257};
use latchkey::domain::import::Part;
use std::io::{Cursor, Write};

#[tokio::test]
async fn a_stray_byte_spoils_one_row_and_the_store_guides_the_guess_at_a_code_page() {
    let app = TestApp::new().await;
    let stray =
        ["email,first_name\na@example.com,Zoë\nb@example.com,B".as_bytes(), b"\xe9\nc@example.com,C\xa0\n"]
            .concat();
    app.import(&from("php"), stray).await.refused(&[(3, "--encoding"), (4, "--encoding")]);
    assert_eq!(app.stored("first_name").await, ["Zoë"]);

    for (country, encoding, name) in [
        ("", WINDOWS_1252, "Loïc"),
        ("FR", WINDOWS_1252, "José"),
        ("DK", WINDOWS_1252, "Søren"),
        ("CZ", WINDOWS_1250, "Dvořák"),
        ("LT", WINDOWS_1257, "Jurgis Ąžuolas"),
        ("", WINDOWS_1251, "Наталья Петрова"),
        ("JP", SHIFT_JIS, "山本"),
    ] {
        app.db.execute("DELETE FROM customers").await;
        let at_home = app.another_instance(&[("STORE_COUNTRY", country)]).await.unwrap();
        at_home
            .import(&from("php"), encoding.encode(&format!("email,first_name\na@example.com,{name}\n")).0)
            .await
            .clean();
        assert_eq!(app.stored("first_name").await, [name]);
    }
}

#[tokio::test]
async fn a_json_list_is_read_in_each_of_its_shapes() {
    let app = TestApp::new().await;
    let list = json!([
        { "data": [{ "sku": 1 }], "email": "a@example.com", "first_name": "A \"}],\\", "addresses": [address("LU"), with(address("US"), "region", json!({ "region": "Texas", "region_id": 57 }))] },
        { "email": "b@example.com", "first_name": "B" },
    ]);
    let pretty = |value: &Value| serde_json::to_string_pretty(value).unwrap();
    for file in [
        list.to_string(),
        format!("{}\n{}", list[0], list[1]),
        format!("\u{feff}{}", pretty(&list).replace('\n', "\r\n")),
        pretty(&json!({ "count": 2, "customers": list, "next": null })),
        json!([{ "type": "header" }, { "type": "table", "data": list }]).to_string(),
        pretty(&list[0]) + &pretty(&list[1]),
    ] {
        app.db.execute("DELETE FROM customers").await;
        app.import(&from("php"), &file).await.clean();
        assert_eq!(
            app.stored("first_name address_country").await,
            ["A \"}],\\|LU", "A \"}],\\|US", "B|"],
            "{file}"
        );
    }
    let faulty = "[\n{\"email\": \"c@example.com\"},\n{\"email\": oops},\n7,\n{\"email\": \"d@example.com\"},\n{\"email\": \"e@";
    let imported =
        app.import(&from("php"), faulty).await.refused(&[(3, "no JSON"), (4, "no JSON"), (6, "no JSON")]);
    assert_eq!(imported.report.created, 2);
}

#[tokio::test]
async fn a_workbook_that_unpacks_past_the_limit_is_refused_whatever_size_it_states() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("xl/worksheets/sheet1.xml", zip::write::SimpleFileOptions::default()).unwrap();
    write!(
        archive,
        "<worksheet><sheetData><row><c><v>{}",
        format!("{}<!--</c>-->", "x".repeat(1000)).repeat(2000)
    )
    .unwrap();
    let honest = archive.finish().unwrap().into_inner();
    let (mut lying, directory) =
        (honest.clone(), honest.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap());
    lying[directory + 24..][..4].copy_from_slice(&100u32.to_le_bytes());
    let mut huge = honest.clone();
    huge[directory + 24..][..4].copy_from_slice(&1_500_000_000u32.to_le_bytes());

    let app = TestApp::new().await;
    for (file, says) in
        [(honest, "unpacks to more than 256 MiB"), (huge, "unpacks to more"), (lying, "workbook")]
    {
        let error = app.try_import(&from("php"), &[(Part::Customers, &file)], false).await.err().unwrap();
        assert!(error.contains(says), "{error}");
    }
}

#[tokio::test]
async fn a_large_file_is_taken_in_another_order_with_the_same_result() {
    let (installation, note) = (Installation::new(&[]).await, "x".repeat(45_000));
    let row = |n: usize| {
        let email = format!("{}{n}@example.com", char::from(b'z' - (n % 26) as u8));
        format!(
            "{email},First,Own {n},Manama,BH,{note}\n,,Further {n},Manama,BH,\n{},Second,,,,\n",
            email.to_uppercase()
        )
    };
    let header = "email,firstname,_address_street,_address_city,_address_country_id,note\n".to_owned();
    std::fs::write(
        installation.folder.path().join("large.csv"),
        (0..200).map(row).fold(header, |file, rows| file + &rows),
    )
    .unwrap();
    let (_, output) = installation.run(&["import", "large.csv", "--from", "magento2"], &[]).await;
    assert!(
        output.contains("200 new") && output.contains("200 refused") && output.contains("line 601: refused"),
        "{output}"
    );
    let sql = "SELECT email, street, c.first_name FROM customers c JOIN addresses a ON a.customer_id = c.id ORDER BY c.id";
    let rows = installation.db.rows(sql).await;
    let is_own = |row: &Vec<String>| {
        row[0][1..] == format!("{}@example.com", row[1].split(' ').nth(1).unwrap()) && row[2] == "First"
    };
    assert!(rows.len() == 400 && rows.iter().all(is_own) && !rows[2][0].starts_with("y1@"));
}
