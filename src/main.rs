use clap::Parser;

#[tokio::main]
async fn main() -> std::process::ExitCode {
    latchkey::cli::Cli::parse().run().await
}
