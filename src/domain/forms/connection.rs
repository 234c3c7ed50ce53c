//! The forms of the connections page.

use super::{Form, Reader, blank_or};
use crate::domain::{
    Name, Problem,
    client::{Client, Kind, Platform, Setup},
};

const MAX_URIS: usize = 20;

/// One address a line.
fn uris(input: &str, is_public: bool) -> Result<Vec<String>, Problem> {
    let lines: Vec<_> = input.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    if lines.len() > MAX_URIS {
        return Err(Problem::TooManyLines { max: MAX_URIS });
    }
    let read = |line| match Client::parse_app_uri(line) {
        Ok(uri) if is_public || Client::parse_uri(&uri).is_ok() => Ok(uri),
        Ok(_) => Err(Problem::AppSchemeNeedsPublic),
        Err(_) => Err(Problem::ClientUriMalformed),
    };
    lines.into_iter().map(read).collect()
}

impl Form for Setup {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let name = reader.text("name", Name::parse);
        let platform = reader
            .field("platform", blank_or(|input| Platform::named(input).ok_or(Problem::UnknownChoice)))?;
        if platform == Some(Platform::WordPress) {
            let shop =
                reader.text("url", |input| Self::parse_shop_url(input).map_err(|_| Problem::UrlMalformed));
            return Some(Self::for_wordpress(name?, &shop?));
        }
        let [is_public, allows_no_pkce] = ["public", "allow_no_pkce"].map(|name| reader.flag(name));
        let kind = Kind::of(is_public? == Some(true), allows_no_pkce? == Some(true));
        let redirect_uris = reader.field("redirect_uris", |input| {
            Some(uris(input, kind == Kind::Public)?).filter(|all| !all.is_empty()).ok_or(Problem::Required)
        });
        let logout_uris = reader.field("logout_uris", |input| uris(input, kind == Kind::Public));
        let backchannel_logout_uri = reader.text(
            "backchannel_logout_uri",
            blank_or(|input| Client::parse_uri(input.trim()).map_err(|_| Problem::ClientUriMalformed)),
        );
        Some(Self {
            name: name?,
            kind,
            platform,
            redirect_uris: redirect_uris?,
            logout_uris: logout_uris?,
            backchannel_logout_uri: backchannel_logout_uri?,
        })
    }
}
