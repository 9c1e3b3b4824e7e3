//! The shapes that a tender's own schedules take. Each applies only if the round has its fields.

mod contacts;
mod declarations;
mod regions;

pub(crate) use contacts::contact_grids;
pub(crate) use declarations::declarations;
pub(crate) use regions::region_grids;
