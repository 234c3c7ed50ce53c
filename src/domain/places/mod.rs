//! Countries, their regions and their postal rules, from the two tables in this folder.

mod country;
mod layout;
mod names;
mod postcode;
mod region;

pub use country::Country;
pub(crate) use layout::Part;
pub use names::{search_key, sort_key};
pub use region::Region;

/// The rows of a table, without its header.
fn rows<const N: usize>(table: &'static str) -> impl Iterator<Item = [&'static str; N]> {
    table.lines().skip(1).map(|line| {
        let mut cells = line.split('\t');
        std::array::from_fn(|_| cells.next().unwrap_or_default())
    })
}
