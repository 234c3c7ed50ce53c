//! Keeping a spreadsheet from running an exported cell as a formula.

use std::borrow::Cow;

const STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// A spreadsheet that is set to another separator begins a new cell after these, whatever the quotes say.
const BREAKS: [char; 4] = [';', '\t', '\n', '\r'];

fn looks_like_formula(part: &str) -> bool {
    part.trim_start_matches(['\'', '"', ' ']).starts_with(STARTS)
}

/// An apostrophe makes text of a formula, and keeps a leading zero.
pub fn as_text(cell: &str) -> String {
    let loses_zero = cell.len() > 1 && cell.starts_with('0') && cell.bytes().all(|b| b.is_ascii_digit());
    let mut text = String::new();
    for (index, part) in cell.split_inclusive(BREAKS).enumerate() {
        if looks_like_formula(part) || (index == 0 && (loses_zero || part.starts_with(['\'', '\t', '\r']))) {
            text.push('\'');
        }
        text.push_str(part);
    }
    text
}

/// Takes out the apostrophes that [`as_text`] puts after the start.
pub fn without_inner_marks(cell: &str) -> Cow<'_, str> {
    if !cell.contains('\'') {
        return cell.into();
    }
    let parts = cell.split_inclusive(BREAKS).enumerate();
    parts
        .map(|(index, part)| {
            part.strip_prefix('\'').filter(|rest| index > 0 && looks_like_formula(rest)).unwrap_or(part)
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn no_part_of_a_cell_is_a_formula_and_the_cell_reads_back(cell in "[a0=+@;'\" \t\n-]{0,10}") {
            let text = as_text(&cell);
            prop_assert!(text.split(BREAKS).all(|part| !part.trim_start_matches(['"', ' ']).starts_with(STARTS)));
            prop_assert_eq!(without_inner_marks(text.strip_prefix('\'').unwrap_or(&text)), cell);
        }
    }
}
