//! Files as people really save them.

use crate::support::*;
use latchkey::domain::import::{DateOrder, Options, Part};

const COLUMNS: &str = "email first_name last_name phone date_of_birth created_at password_hash address_street address_postcode address_country";
const HASH: &str = "a123456789abcdefa123456789abcdefa1234567";
const ROWS: [[&str; 12]; 4] = [
    [
        "email",
        "first_name",
        "last_name",
        "phone",
        "dob",
        "created_at",
        "password_hash",
        "salt",
        "street",
        "city",
        "postcode",
        "country",
    ],
    [
        "zoe@example.com",
        "Zoë",
        "Müller, \"Zö\"",
        "+49 351 1234",
        "1990-12-31",
        "2012-06-05 15:53:00",
        HASH,
        "012345678",
        "Große Straße 1\nHinterhaus",
        "Dresden",
        "01067",
        "DE",
    ],
    [
        "rene@example.com",
        "René",
        "'t Hooft; Lefèvre",
        "",
        "1985-03-04",
        "2015-10-30 12:49:00",
        HASH,
        "12345e678",
        "",
        "",
        "",
        "",
    ],
    [
        "francoise@example.com",
        "Françoise",
        "Bélanger",
        "",
        "",
        "2020-01-02 00:00:00",
        "",
        "",
        "5 Allée des Châtaigniers",
        "Orléans",
        "45000",
        "FR",
    ],
];

fn written(delimiter: u8, change: impl Fn(usize, &str) -> String) -> String {
    let mut file = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    for (index, row) in ROWS.iter().enumerate() {
        file.write_record(row.map(|cell| change(index, cell))).unwrap();
    }
    String::from_utf8(file.into_inner().unwrap()).unwrap()
}

fn plain(delimiter: u8) -> String {
    written(delimiter, |_, cell| cell.to_owned())
}

fn replacing(pairs: &[(&str, &str)]) -> Vec<u8> {
    written(b',', |_, cell| pairs.iter().fold(cell.to_owned(), |cell, (from, to)| cell.replace(from, to)))
        .into()
}

/// A title sheet, and then the rows with real dates and one cell as a number.
fn workbook(number: &str) -> Vec<u8> {
    use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Read me").unwrap();
    let sheet = book.add_worksheet();
    for (row, cells) in (2..).zip(ROWS) {
        for (column, cell) in (1..).zip(cells).filter(|(_, cell)| !cell.is_empty()) {
            match ExcelDateTime::parse_from_str(cell).ok().filter(|_| cell.matches('-').count() == 2) {
                Some(date) => {
                    sheet.write_with_format(row, column, &date, &Format::new().set_num_format("m/d/yy h:mm"))
                }
                None if cell == number => sheet.write(row, column, cell.parse::<f64>().unwrap()),
                None => sheet.write(row, column, cell),
            }
            .unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}

#[tokio::test]
async fn every_way_to_save_a_file_gives_the_same_customers() {
    let app = TestApp::new().await;
    let (clean, utf16) = (plain(b','), |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    });
    let reversed: Vec<Vec<_>> = ROWS.iter().map(|row| row.iter().rev().copied().collect()).collect();
    let json = ROWS[1..].iter().map(|row| {
        format!(
            "{}\n\n",
            Value::Object(
                ROWS[0]
                    .iter()
                    .zip(row)
                    .filter(|(_, cell)| !cell.is_empty())
                    .map(|(name, cell)| (name.to_string(), json!(cell)))
                    .collect()
            )
        )
    });
    let variants: [(&str, Vec<u8>); 19] = [
        ("a byte-order mark", format!("\u{feff}{clean}").into()),
        (
            "UTF-16 with tabs",
            utf16(&format!("\u{feff}{}", plain(b'\t').replace('\n', "\r\n")), u16::to_le_bytes),
        ),
        ("UTF-16 without a mark", utf16(&clean, u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&plain(b';')).0.into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("no last line end", clean.trim_end().into()),
        (
            "other headers",
            written(b',', |row, cell| {
                if row == 0 {
                    format!(" {} ", cell.to_uppercase().replace('_', " "))
                } else {
                    cell.to_owned()
                }
            })
            .into(),
        ),
        ("another order", csv(&reversed.iter().map(Vec::as_slice).collect::<Vec<_>>())),
        ("a title", format!("sep=;\nCustomers, by \"email\"\n;;;\n\n{}", plain(b';')).into()),
        ("empty rows", clean.replace("DE\n", "DE\n\n,,,,,,,,,,,\n \n").into()),
        (
            "apostrophes",
            written(b',', |_, cell| {
                if cell.starts_with(|c: char| c.is_ascii_digit() || c == '+') {
                    format!("'{cell}")
                } else {
                    cell.to_owned()
                }
            })
            .into(),
        ),
        ("NULL", written(b',', |_, cell| if cell.is_empty() { "NULL" } else { cell }.to_owned()).into()),
        (
            "day first",
            replacing(&[
                ("1990-12-31", "31/12/1990"),
                ("2012-06-05", "5/6/2012"),
                ("1985-03-04", "04/03/85"),
            ]),
        ),
        (
            "month first",
            replacing(&[("2015-10-30 12:49:00", "10/30/2015 12:49 PM"), ("2012-06-05", "6/5/2012")]),
        ),
        ("dots and names", replacing(&[("2012-06-05", "05.06.2012"), ("1985-03-04", "March 4, 1985")])),
        ("a lost zero in a postcode", replacing(&[("01067", "1067")])),
        ("names of countries", replacing(&[("DE", "germany"), ("FR", "FRA")])),
        ("JSON Lines", json.collect::<String>().into()),
        ("xlsx", workbook("45000")),
    ];

    app.import(&from("opencart"), &clean).await.clean();
    let expected = app.stored(COLUMNS).await;
    assert!(expected[0].starts_with(
        "zoe@example.com|Zoë|Müller, \"Zö\"|'+49 351 1234|1990-12-31|2012-06-05T15:53:00Z|$old$"
    ));
    assert!(
        expected[0].ends_with("|Große Straße 1\nHinterhaus|'01067|DE")
            && expected[1].contains("|''t Hooft; Lefèvre|")
    );
    for (name, file) in variants {
        app.db.execute("DELETE FROM customers").await;
        let imported = app.import(&from("opencart"), file).await;
        assert_eq!((imported.refusals, app.stored(COLUMNS).await), (vec![], expected.clone()), "{name}");
    }
}

#[tokio::test]
async fn what_is_truly_ambiguous_names_its_cause_and_what_settles_it() {
    let app = TestApp::new().await;
    let unclear = replacing(&[("2012-06-05", "5/6/2012")]);
    app.import(&from("opencart"), &unclear).await.refused(&[(2, "--dates dmy or --dates mdy")]);
    app.import(&Options { dates: Some(DateOrder::MonthFirst), ..from("opencart") }, unclear).await.clean();
    assert_eq!(app.stored("created_at").await[2], "2012-05-06T15:53:00Z");

    let damaged = replacing(&[("012345678", "12345678"), ("12345e678", "1.23E+68")]);
    app.import(&from("opencart"), damaged).await.refused(&[(2, "spreadsheet"), (4, "spreadsheet")]);
    let custom = Options { formulas: vec!["sha1(salt + password)".to_owned()], ..from("custom") };
    app.import(&custom, workbook("012345678"))
        .await
        .refused(&[(4, "spreadsheet has turned the salt into a number")]);

    let greek =
        encoding_rs::WINDOWS_1253.encode("email,first_name,last_name\nk@example.com,Κώστας,Νικολάου\n").0;
    assert!(
        app.import(&from("php"), &greek).await.warnings[0]
            .contains("\"Κώστας\". If that is wrong, name the code page with --encoding")
    );
    let polish = encoding_rs::WINDOWS_1250.encode("email,first_name\nl@example.com,Łucja\n").0;
    app.import(&Options { encoding: Some("cp1250".to_owned()), ..from("php") }, polish).await.clean();
    assert_eq!(app.stored("first_name").await[3..], ["Κώστας", "Łucja"]);
}

#[tokio::test]
async fn one_bad_row_never_stops_the_others() {
    let app = TestApp::new().await;
    let long = "x".repeat(2 << 20);
    let mut file = format!(
        "email,first_name,last_name\na@example.com,Zoë,A\nnobody,B,B\nc@example.com,\"Open,C\nd@example.com,D,D\ne@example.com,\"E\",Émile\n\
         f@example.com,F\ng@example.com,G,G,G\n,H,H\ni@example.com,{long},I\nA@example.com,Other,A\nj@example.com,\u{7},J\nk@example.com,K,"
    )
    .into_bytes();
    file.extend(b"\xff\nl@example.com,L,L");
    let expected = [
        (3, "email: Enter an address"),
        (4, "quote is never closed"),
        (7, "2 cells"),
        (8, "4 cells"),
        (9, "no e-mail"),
        (10, "longer than 1 MiB"),
        (11, "an earlier row"),
        (12, "control characters"),
        (13, "--encoding"),
    ];
    app.import(&from("php"), file).await.refused(&expected);
    assert_eq!(app.stored("last_name").await, ["A", "D", "Émile", "L"]);
    app.import(
        &from("php"),
        "{\"email\":\"m@example.com\"}\n{oops\n{\"name\":\"N\"}\n{\"email\":\"o@example.com\"}",
    )
    .await
    .refused(&[(2, "no JSON object"), (3, "`email`")]);
}

#[tokio::test]
async fn a_file_that_cannot_be_read_changes_nothing_and_says_why() {
    let app = TestApp::new().await;
    for (file, says) in [
        (&b""[..], "file: it is empty"),
        (b"Vorname;Nachname\nA;B", "a column `email`"),
        (b"email,Email\na@example.com,b@example.com", "two columns are named email"),
        (b"PK\x03\x04broken", "no xlsx workbook"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
    ] {
        let error = app.try_import(&from("php"), &[(Part::Customers, file)], false).await.err().unwrap();
        assert!(error.contains(says), "{error}");
    }
    let files = [(Part::Customers, &b"email\na@example.com"[..]), (Part::Addresses, b"what,ever")];
    assert!(
        app.try_import(&from("php"), &files, false)
            .await
            .err()
            .unwrap()
            .starts_with("addresses: none of its first")
    );
    assert_eq!(app.db.count("customers").await, 0);
}

const BOOK: &str =
    "email address_street address_region address_country address_default_billing address_default_shipping";

#[tokio::test]
async fn magentos_files_join_by_website_and_address_or_continue_in_one() {
    let app = TestApp::new().await;
    let customers = "email,_website,confirmation,firstname,lastname,gender,dob,password_hash,rp_token,password\n\
        ada@example.com,base,,Ada,Lovelace,Female,1990-12-10,,secret-token,\nada@example.com,trade,,Ada,King,,,,,\n\
        new@example.com,base,abc123,New,Comer,,,0123456789abcdef0123456789abcdef:ab:0,,\n";
    let addresses = "_website,_email,_entity_id,city,country_id,postcode,region,region_id,street,telephone,_address_default_billing_,_address_default_shipping_\n\
        base,ada@example.com,1,Athens,GR,10431,,,First, +30 210 1234,,\nbase,Ada@example.com,2,Austin,US,78701,Texas,57,Second,,1,1\n\
        trade,ada@example.com,3,Wiltz,LU,9501,,,Third,,1,1\n";
    let files = [(Part::Customers, customers.as_bytes()), (Part::Addresses, addresses.as_bytes())];
    app.try_import(&from("magento2"), &files, true)
        .await
        .unwrap()
        .refused(&[(3, "--website"), (4, "not in the customers' file")]);
    let report = app
        .try_import(&Options { website: Some("base".to_owned()), ..from("magento2") }, &files, false)
        .await
        .unwrap()
        .clean()
        .report;
    assert_eq!([report.created, report.addresses, report.left_out, report.without_password], [2, 2, 2, 2]);
    assert_eq!(
        app.stored(BOOK).await[..2],
        ["ada@example.com|First||GR|0|0", "ada@example.com|Second|TX|US|1|1"]
    );
    assert!(!app.db.cells().await.concat().contains("secret-token"));

    let combined = "email,firstname,_address_city,_address_country_id,_address_postcode,_address_street,_address_default_billing_\n\
        bob@example.com,Bob,Wiltz,LU,9501,One,\n,,Wiltz,LU,9501,Two,1\n";
    app.import(&from("magento2"), combined).await.clean();
    assert_eq!(app.stored(BOOK).await[3..], ["bob@example.com|One||LU|0|1", "bob@example.com|Two||LU|1|0"]);
}

#[tokio::test]
async fn opencarts_ids_need_its_tables_and_its_text_is_unescaped_once() {
    let app = TestApp::new().await;
    let customers = "customer_id,firstname,lastname,email,password,salt,address_id,status,approved,date_added\n\
        7,R&amp;D,&amp;amp;,ada@example.com,,,12,1,1,0000-00-00 00:00:00\n8,Bob,B,bob@example.com,,,0,1,0,2015-10-30 12:49:47\n";
    let addresses = "address_id,customer_id,address_1,address_2,city,postcode,country_id,zone_id\n11,7,A &amp; B,,Wiltz,9501,124,0\n12,7,Main St,Apt 2,Austin,78701,223,3669\n";
    let mut files = vec![(Part::Customers, customers.as_bytes()), (Part::Addresses, addresses.as_bytes())];
    app.try_import(&from("opencart"), &files, true)
        .await
        .unwrap()
        .refused(&[(2, "--countries"), (3, "--countries")]);
    files.extend([
        (Part::Countries, &b"country_id,name,iso_code_2\n124,Luxemburg,LU\n223,USA,US"[..]),
        (Part::Regions, b"zone_id,country_id,name,code\n3669,223,Texas,TX"),
    ]);
    app.try_import(&from("opencart"), &files, false).await.unwrap().clean();
    assert_eq!(
        app.stored(BOOK).await[..2],
        ["ada@example.com|A & B||LU|0|0", "ada@example.com|Main St\nApt 2|TX|US|1|1"]
    );
    assert_eq!(app.stored("first_name last_name blocked").await[1..], ["R&D|&amp;|0", "Bob|B|1"]);
}

#[tokio::test]
async fn prestashops_guests_never_become_logins_and_its_deleted_stay_out() {
    let app = TestApp::new().await;
    let file = "id_customer;lastname;email;passwd;birthday;active;is_guest;deleted;\n\
        \"1\";\"The \"Boss\"\";\"ada@example.com\";\"made-up\";\"0000-00-00\";\"1\";\"1\";\"0\";\n\
        \"2\";\"Again\";\"ada@example.com\";\"made-up\";\"\";\"1\";\"1\";\"0\";\n\
        \"3\";\"Gone\";\"gone@example.com\";\"\";\"\";\"1\";\"0\";\"1\";\n\"4\";\"Barred\";\"ada@example.com\";\"\";\"\";\"0\";\"0\";\"0\";\n";
    for _ in 0..2 {
        app.import(&from("prestashop"), file).await.clean();
        assert_eq!(
            app.stored("last_name is_guest blocked password_hash").await,
            ["The \"Boss\"|1|0|", "Again|1|0|", "Barred|0|1|"]
        );
    }
}

#[tokio::test]
async fn woocommerce_and_shopify_bring_their_addresses_in_the_row() {
    let app = TestApp::new().await;
    let woo = "ID,user_login,user_pass,user_email,display_name,first_name,last_name,roles,billing_address_1,billing_city,billing_postcode,billing_country,\
        shipping_address_1,shipping_city,shipping_postcode,shipping_country\n\
        1,boss,900150983cd24fb0d6963f7d28e17f72,boss@example.com,The Boss,,,administrator,,,,,,,,\n\
        2,Al,900150983cd24fb0d6963f7d28e17f72,al@example.com,Al Capp,,,\"customer, editor\",Home,Wiltz,9501,LU,Work,Wiltz,9501,LU\n\
        3,AL,,other@example.com,AL,,,subscriber,Same,Wiltz,9501,LU,Same,Wiltz,9501,LU\n";
    assert!(
        app.import(&from("wordpress"), woo)
            .await
            .clean()
            .warnings
            .iter()
            .any(|warning| warning.starts_with("4 the username is taken"))
    );
    assert_eq!(app.client().login("al", "abc").await.ok().data("display_name"), "Al Capp");
    let shopify = "Customer ID,First Name,Last Name,Email,Default Address Address1,Default Address City,Default Address Province Code,\
        Default Address Country Code,Default Address Zip,Phone\n'8101,Kim,Lee,kim@example.com,1 Beach Rd,Bondi,NSW,AU,'2026,'+61412000999\n'8102,No,Mail,,,,,AU,,\n";
    app.import(&from("shopify"), shopify).await.refused(&[(3, "no e-mail address")]);
    let books = [
        "al@example.com|Home||LU|1|0",
        "al@example.com|Work||LU|0|1",
        "other@example.com|Same||LU|1|1",
        "kim@example.com|1 Beach Rd|NSW|AU|1|1",
    ];
    assert_eq!(app.stored(BOOK).await, books);

    let report =
        app.import(&Options { staff: Some(Vec::new()), ..from("wordpress") }, woo).await.clean().report;
    assert_eq!([report.created, report.left_out], [2, 1]);
    for _ in 0..2 {
        assert_eq!(
            claims(&app.client().staff_login("boss", "abc").await.ok().text("access_token"))["data"]["roles"],
            json!([3])
        );
    }
    app.import(&Options { staff: Some(Vec::new()), ..from("php") }, "email\nx@example.com")
        .await
        .refused(&[(2, "--role")]);
}
