//! What an offer costs.

use std::{any::Any, sync::Arc};

use tenderdesk_model::Exact;

use crate::Evaluated;

#[derive(Clone, Debug, Default)]
pub struct Cost {
    pub price: Exact,
    pub expected_cost: Exact,
    /// How much is offered, and how much of a need that covers.
    pub size: Option<Exact>,
    pub cover: Option<Exact>,
    /// Orders offers that are level, least first. It does not separate their ranks.
    pub preference: Option<Exact>,
    /// How a stated price became the evaluated one.
    pub evaluated: Option<Box<Evaluated>>,
    /// The pack's own figures.
    pub detail: Option<Arc<dyn Any + Send + Sync>>,
}
