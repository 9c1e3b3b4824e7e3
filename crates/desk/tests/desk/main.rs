//! The use cases, on real round files.

mod audit;
mod award;
mod checks;
mod costs;
mod documents;
mod form;
mod imports;
mod panel;
mod probity;
mod ranking;
mod registers;
mod round_file;
mod sensitivity;
mod settings;
mod support;
mod window;
mod workbook;
