//! Nerode
mod automata;
