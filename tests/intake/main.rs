//! Files, headings and values as people send them.

mod bills;
mod formats;
mod headings;
mod layouts;
mod limits;
mod looks;
mod prices;
mod random_bills;
mod samples;
mod schedules;
mod support;
mod values;
