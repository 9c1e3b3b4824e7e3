//! The use cases, on real round files.

mod checks;
mod costs;
mod documents;
mod form;
mod imports;
mod ranking;
mod round_file;
mod settings;
mod support;
mod window;
mod workbook;
