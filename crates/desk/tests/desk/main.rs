//! The use cases, on real round files.

mod audit;
mod award;
mod checks;
mod contracts;
mod costs;
mod delivery;
mod documents;
mod facilities;
mod form;
mod imports;
mod letters;
mod panel;
mod probity;
mod ranking;
mod registers;
mod round_file;
mod sensitivity;
mod settings;
mod shortfalls;
mod support;
mod templates;
mod window;
mod word;
mod workbook;
