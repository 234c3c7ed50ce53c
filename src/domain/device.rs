use super::Timestamp;

/// A session, as its owner sees it.
#[derive(Clone, Debug)]
pub struct Device {
    pub session_id: String,
    pub user_agent: String,
    pub address: String,
    pub signed_in_at: Timestamp,
    pub last_used_at: Timestamp,
}

/// Something that happened to an account.
#[derive(Clone, Debug)]
pub struct Activity {
    pub kind: String,
    pub changed_fields: Vec<String>,
    pub address: String,
    pub occurred_at: Timestamp,
}

/// Browsers name their ancestors too, so the most specific marks come first.
const BROWSERS: [(&str, &str); 9] = [
    ("Edg", "Edge"),
    ("OPR/", "Opera"),
    ("SamsungBrowser/", "Samsung Internet"),
    ("Firefox/", "Firefox"),
    ("FxiOS/", "Firefox"),
    ("CriOS/", "Chrome"),
    ("Chrome/", "Chrome"),
    ("Safari/", "Safari"),
    ("curl/", "curl"),
];

const SYSTEMS: [(&str, &str); 7] = [
    ("iPhone", "iPhone"),
    ("iPad", "iPad"),
    ("Android", "Android"),
    ("CrOS", "ChromeOS"),
    ("Windows", "Windows"),
    ("Macintosh", "macOS"),
    ("Linux", "Linux"),
];

/// Only names of our own, so that whoever signs in cannot put words on the owner's page.
pub fn browser_and_system(user_agent: &str) -> [Option<&'static str>; 2] {
    [&BROWSERS[..], &SYSTEMS]
        .map(|names| names.iter().find(|(mark, _)| user_agent.contains(mark)).map(|(_, name)| *name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_browsers_are_named() {
        for (user_agent, expected) in [
            (
                "Mozilla/5.0 (Windows NT 10.0) Chrome/140.0 Safari/537.36 Edg/140.0",
                [Some("Edge"), Some("Windows")],
            ),
            (
                "Mozilla/5.0 (Linux; Android 10; K) Chrome/140.0 Mobile Safari/537.36",
                [Some("Chrome"), Some("Android")],
            ),
            (
                "Mozilla/5.0 (iPhone; CPU iPhone OS 18_6 like Mac OS X) Version/18.6 Safari/604.1",
                [Some("Safari"), Some("iPhone")],
            ),
            ("Call 555-0100 to secure your account", [None, None]),
        ] {
            assert_eq!(browser_and_system(user_agent), expected);
        }
    }
}
