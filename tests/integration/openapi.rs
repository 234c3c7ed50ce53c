use crate::support::*;

#[tokio::test]
async fn the_openapi_document_is_the_one_in_the_repository() {
    let document = TestApp::new().await.client().get("/rest/openapi.json").await.ok().json();
    let (path, served) =
        (concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/openapi.json"), format!("{document:#}\n"));
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(path, &served).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap();
    let line = stored.lines().zip(served.lines()).take_while(|(stored, served)| stored == served).count() + 1;
    assert!(
        stored == served,
        "The REST contract has changed, first at line {line} of {path}. If you meant that, run the test with \
         UPDATE_SNAPSHOTS=1, and check in the diff that programs written against a release keep working."
    );
}
