mod fuzz;
mod long_tables;
mod nem12;
mod portals;
mod support;
mod tables;
