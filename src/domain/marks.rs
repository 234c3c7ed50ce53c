//! What copying, pasting and other keyboards put into text without the writer meaning it.

use std::borrow::Cow;

/// Direction marks, soft hyphens, fillers and spaces without a width.
#[rustfmt::skip]
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}' | '\u{200b}' | '\u{200e}'
            | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{2800}' | '\u{3164}' | '\u{feff}'
            | '\u{ffa0}' | '\u{fff9}'..='\u{fffb}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e001f}'
    )
}

/// Invisible too, but inside a word they are part of its spelling, as in Persian, Mongolian and Sinhala.
pub(super) fn is_joiner(c: char) -> bool {
    matches!(c, '\u{180e}' | '\u{200c}' | '\u{200d}')
}

/// They choose the shape of the character before them, as in Japanese names and in flags.
fn is_selector(c: char) -> bool {
    matches!(c, '\u{180b}'..='\u{180d}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0020}'..='\u{e01ef}')
}

pub(super) fn is_unseen(c: char) -> bool {
    is_invisible(c) || is_joiner(c) || is_selector(c)
}

/// Whether a reader would see nothing.
pub(crate) fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || is_unseen(c))
}

/// Keeps the joiners inside a word, and the selectors that have a character to shape.
pub(crate) fn without_marks(text: &str) -> Cow<'_, str> {
    /// Malayalam ends words with this and a joiner.
    const VIRAMA: char = '\u{d4d}';
    if !text.contains(is_unseen) {
        return text.into();
    }
    let (mut kept, mut rest) = (String::new(), text.chars().filter(|c| !is_invisible(*c)).peekable());
    while let Some(c) = rest.next() {
        let before = kept.chars().next_back().filter(|before| !before.is_whitespace());
        let stays = if is_joiner(c) {
            let goes_on = rest.peek().is_some_and(|next| !next.is_whitespace() && !is_unseen(*next));
            before.is_some_and(|before| goes_on || before == VIRAMA)
        } else {
            !is_selector(c) || before.is_some_and(|before| !before.is_ascii())
        };
        kept.extend(stays.then_some(c));
    }
    kept.into()
}

/// The zero of each script that has decimal digits. Unicode keeps the other nine right after it.
#[rustfmt::skip]
const ZEROS: &[u32] = &[
    0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66,
    0xde6, 0xe50, 0xed0, 0xf20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90,
    0x1b50, 0x1bb0, 0x1c40, 0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0, 0xff10,
    0x104a0, 0x10d30, 0x10d40, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650, 0x116c0,
    0x116d0, 0x116da, 0x11730, 0x118e0, 0x11950, 0x11bf0, 0x11c50, 0x11d50, 0x11da0, 0x11f50, 0x16130, 0x16a60,
    0x16ac0, 0x16b50, 0x16d70, 0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e4f0, 0x1e5f1,
    0x1e950, 0x1fbf0,
];

/// The ASCII form of a digit of any script, or of a full-width character.
pub(crate) fn to_ascii(c: char) -> char {
    let code = u32::from(c);
    let ascii = match c {
        '\0'..='\u{65f}' => None,
        '！'..='～' => char::from_u32(code - 0xfee0),
        _ => ZEROS.iter().find_map(|zero| char::from_digit(code.checked_sub(*zero)?, 10)),
    };
    ascii.unwrap_or(c)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn only_what_spells_a_word_stays() {
        for word in ["علی\u{200c}رضا", "ශ්\u{200d}රී", "അവന്\u{200d}", "葛\u{e0100}城"]
        {
            assert_eq!(
                without_marks(&format!("\u{200d}\u{202b}{word} \u{200c}x\u{200d}\u{202c}")),
                format!("{word} x")
            );
        }
        assert!(is_blank("\u{200b} \u{3164}\u{200d}\u{fe0f}"));
    }

    #[test]
    fn every_listed_zero_starts_a_run_of_digits() {
        for (zero, digit) in ZEROS.iter().flat_map(|zero| (0..10).map(move |digit| (zero, digit))) {
            let c = char::from_u32(zero + digit).unwrap();
            assert!(c.is_numeric() && to_ascii(c).to_digit(10) == Some(digit), "{c}");
        }
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn cleaning_is_done_after_one_pass(text in "[aé \u{200b}\u{200c}\u{200d}\u{202e}\u{fe0f}\u{d4d}]{0,8}") {
            let once = without_marks(&text);
            prop_assert_eq!(&without_marks(&once), &once);
            prop_assert_eq!(once.trim().is_empty(), is_blank(&text));
        }
    }
}
