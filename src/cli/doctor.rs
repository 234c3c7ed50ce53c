use crate::{
    clock::SystemClock,
    config::Settings,
    service::upkeep::doctor::{self, Verdict},
};
use std::sync::Arc;

pub async fn run(settings: Settings) -> anyhow::Result<()> {
    let mut failures = 0;
    doctor::examine(settings, Arc::new(SystemClock), &mut |subject, verdict| {
        let (mark, words) = match verdict {
            Verdict::Fine(words) => ("ok", words),
            Verdict::Unwise(words) => ("warning", words),
            Verdict::Broken(words) => {
                failures += 1;
                ("FAILED", words)
            }
        };
        println!("{mark:<8} {subject}: {words}");
    })
    .await;
    anyhow::ensure!(failures == 0, "{failures} of the checks failed");
    Ok(())
}
