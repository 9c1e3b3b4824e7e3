mod fuzz;
mod nem12;
mod support;
mod tables;
