//! What one check finds.

pub enum Verdict {
    Pass(String),
    Fail(String),
    NotApplicable,
}
