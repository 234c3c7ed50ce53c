//! Latchkey, the account system for online shops. `docs/architecture.md` is the map.

pub mod domain;
pub mod ui;

#[cfg(feature = "ssr")]
pub mod cli;
#[cfg(feature = "ssr")]
pub mod clock;
#[cfg(feature = "ssr")]
pub mod config;
#[cfg(feature = "ssr")]
mod crypto;
#[cfg(feature = "ssr")]
mod db;
#[cfg(feature = "ssr")]
pub mod http;
#[cfg(feature = "ssr")]
mod i18n;
#[cfg(feature = "ssr")]
mod outside;
#[cfg(feature = "ssr")]
mod released;
#[cfg(feature = "ssr")]
pub mod service;
#[cfg(feature = "ssr")]
mod web;

#[cfg(feature = "hydrate")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    leptos::mount::hydrate_islands();
}
