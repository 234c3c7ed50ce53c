/// The best of `known` for an `Accept-Language` header. Regions are ignored: `fr-BE` asks for `fr`.
pub fn negotiate_language<'a>(header: &str, known: &'a [String]) -> Option<&'a str> {
    let offer = |item: &str| {
        let (tag, weight) = item.split_once(';').unwrap_or((item, "q=1"));
        let weight: f32 = weight.trim().strip_prefix("q=")?.parse().ok()?;
        let language = tag.trim().split('-').next()?;
        let language = known.iter().find(|code| code.eq_ignore_ascii_case(language))?;
        (weight > 0.0).then_some((language.as_str(), weight))
    };
    // Reversed, so that the first of equals wins.
    header.rsplit(',').filter_map(offer).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(language, _)| language)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn best(header: &str) -> Option<String> {
        negotiate_language(header, &["de", "en", "fr"].map(String::from)).map(str::to_owned)
    }

    #[test]
    fn weight_decides_and_then_order() {
        assert_eq!(best("pt-BR, FR-be;q=0.8, de; q=0.9").as_deref(), Some("de"));
        assert_eq!(best("fr, de").as_deref(), Some("fr"));
        assert_eq!(best("de;q=0, *, es, fr;q=nan"), None);
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn junk_does_not_hide_a_first_choice(junk in "[a-z;=,* .é-]{0,30}") {
            prop_assert_eq!(best(&format!("fr,{junk}")), Some("fr".to_owned()));
        }
    }
}
