//! An exact grader for automata homework.
mod automata;
mod notation;
mod text;
mod problem;
mod textbook;
mod grading;
mod intake;
mod class;
mod report;
