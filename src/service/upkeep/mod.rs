//! What keeps an installation running: background work, the doctor and the gauges.

pub mod background;
pub mod doctor;
pub mod gauges;
mod start;
pub(crate) mod warnings;
