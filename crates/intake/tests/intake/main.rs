//! Files, headings and values as people send them.

mod formats;
mod headings;
mod layouts;
mod limits;
mod support;
mod values;
