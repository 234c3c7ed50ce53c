//! Drives the real router against a fresh database: SQLite, or PostgreSQL when `TEST_POSTGRES_URL` is set.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod commands;
mod forms;
mod limits;
mod mail;
mod panel_api;
mod passwords;
mod registration;
mod reset;
mod sessions;
mod support;
mod web_safety;
