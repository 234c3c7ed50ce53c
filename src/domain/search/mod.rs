//! What staff can find a customer by. A customer is stored with [`Terms`], and a search is a [`Query`] for them.
//!
//! The terms are in the database, so a change to how they are made needs a migration that fills `search_backlog`.

mod query;
mod terms;
mod words;

pub(crate) use query::{Needle, Query};
pub(crate) use terms::Terms;

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn finds(terms: &Terms, search: &str) -> bool {
        let (stored, query) = (terms.clone().into_json(), Query::of(search));
        let is_there = |needle: &Needle| stored.contains(needle.pattern().trim_matches('%'));
        query.readings.iter().chain(&query.looser).any(|needles| needles.iter().all(is_there))
    }

    fn named(first: &str, last: &str) -> Terms {
        let mut terms = Terms::default();
        terms.name(&[first, last]);
        terms
    }

    #[test]
    fn spelling_makes_no_difference() {
        for (first, last, searches) in [
            ("Lech", "Wałęsa", "walesa|WAŁ|walesa lech"),
            ("Anna", "van der Berg", "berg|vanderberg|berg anna|van berg"),
            ("太郎", "山本", "山本太郎|太郎|山本 太|太郎山本"),
            ("", "김민준", "민준|김 민준"),
            ("Jürgen", "Müller", "mueller|muller|juergen müller"),
            ("Soeren", "Mueller", "søren|müller"),
            ("Işık", "Đorđević", "isik|dordevic|djordjevic"),
            ("Siobhán", "O’Brien-Smith", "o'brien|obrien|brien|smith"),
            ("Иван", "Петров", "петр|petrov"),
        ] {
            for search in searches.split('|') {
                assert!(finds(&named(first, last), search), "{search}");
            }
        }
        for search in ["erg", "joe", "anna smith", "%", "\""] {
            assert!(!finds(&named("John Anna", "Berg"), search), "{search}");
        }
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn any_words_starts_are_found_in_any_order(
            words in prop::collection::vec("[a-zA-Züøłßéя李ο]{1,9}", 1..5).prop_shuffle(),
            lengths in prop::collection::vec(1..9usize, 5),
        ) {
            let starts: Vec<String> = words.iter().zip(lengths).rev().map(|(word, length)| word.chars().take(length).collect()).collect();
            prop_assert!(finds(&named(&words[0], &words[1..].join(" ")), &starts.join(" ")));
        }
    }
}
