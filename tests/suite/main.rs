//! The `nerode` command, tested from the outside.

#![allow(clippy::unwrap_used, clippy::panic)]

mod browser;
mod cases;
mod ci;
mod commands;
mod compatibility;
mod docs;
mod downloads;
mod gradebooks;
mod limits;
mod reports;
mod sandbox;
mod sealing;
