mod baselines;
mod capacity;
mod instructions;
mod properties;
mod reserve;
mod service;
mod statements;
mod support;
