// The binary embeds these folders. The compiler notices a changed file in them, but not a new one.
fn main() {
    println!("cargo::rerun-if-changed=locales");
    let is_server = std::env::var_os("CARGO_FEATURE_SSR").is_some();
    if is_server && std::env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        println!("cargo::rerun-if-changed=target/site");
    }
}
