//! Drives the real router against a fresh database: SQLite, or PostgreSQL when `TEST_POSTGRES_URL` is set.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod addresses;
mod avatars;
mod commands;
mod email_change;
mod forms;
mod guards;
mod guests;
mod hook;
mod import_files;
mod import_hashes;
mod import_runs;
mod languages;
mod layers;
mod limits;
mod mail;
mod migrations;
mod oidc;
mod openapi;
mod operation;
mod own_data;
mod panel_api;
mod passkeys;
mod passwords;
mod permissions;
mod profile;
mod refresh;
mod registration;
mod released_data;
mod released_paths;
mod reset;
mod rest;
mod second_step;
mod sessions;
mod social;
mod sso;
mod staff_sign_in;
mod staff_tools;
mod stores;
mod support;
mod vat;
mod ways_in;
mod web_safety;
mod webhooks;
mod whole;
