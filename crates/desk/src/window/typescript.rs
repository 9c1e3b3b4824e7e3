//! Writes `ui/src/desk/types.ts` from the Rust types, so that the two cannot drift apart.

use tenderdesk_model::Diagnostic;
use ts_rs::TypeVisitor;

use super::{Declarations, calls};
use crate::{Program, plumbing::progress::ProgressReport};

pub fn typescript(program: Program) -> String {
    let mut declarations = Declarations::default();
    declarations.visit::<Diagnostic>();
    declarations.call::<ProgressReport>("progress", &[]);
    declarations.call::<()>("cancel", &[]);
    calls::declare(&mut declarations, program.steps());
    let types: Vec<String> = declarations.types.into_values().collect();
    let text = format!(
        "// Generated from the Rust types by `cargo xtask types`.\n\nexport interface Calls {{\n{}\n}}\n\n{}\n",
        declarations.calls.join("\n"),
        types.join("\n\n")
    );
    text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}
