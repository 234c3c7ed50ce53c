use crate::config::ServerSettings;
use std::io::{IsTerminal, stderr};
use tracing::Level;
use tracing_subscriber::{filter::Targets, fmt, layer::SubscriberExt, util::SubscriberInitExt};

pub fn start(settings: &ServerSettings) {
    // Libraries stay at warnings whatever the setting: their debug output can hold requests and mail.
    let level = settings.log_level;
    let filter = Targets::new().with_default(level.min(Level::WARN)).with_target("latchkey", level);
    let (output, registry) =
        (fmt::layer().with_writer(stderr).with_target(false), tracing_subscriber::registry().with(filter));
    if settings.logs_json {
        registry.with(output.json().flatten_event(true).with_span_list(false)).init();
    } else {
        registry.with(output.with_ansi(stderr().is_terminal())).init();
    }
}
