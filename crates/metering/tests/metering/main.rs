mod fuzz;
mod long_tables;
mod nem12;
mod support;
mod tables;
mod portals;
