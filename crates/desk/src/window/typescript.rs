//! Writes `ui/src/desk/types.ts` from the Rust types, so that the two cannot drift apart.

use std::collections::BTreeMap;

use tenderdesk_model::Diagnostic;
use ts_rs::{Config, TS, TypeVisitor};

use super::calls;
use crate::{Program, plumbing::progress::ProgressReport};

#[derive(Default)]
pub struct Declarations {
    config: Config,
    types: BTreeMap<String, String>,
    calls: Vec<String>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if T::output_path().is_some() {
            let declaration = format!("{}export {}", T::docs().unwrap_or_default(), T::decl(&self.config));
            if self.types.insert(T::ident(&self.config), declaration).is_some() {
                return;
            }
        }
        T::visit_dependencies(self);
        T::visit_generics(self);
    }
}

impl Declarations {
    pub fn name_of<T: TS + 'static>(&mut self) -> String {
        self.visit::<T>();
        T::name(&self.config)
    }

    pub fn call<R: TS + 'static>(&mut self, name: &str, arguments: &[(&str, String)]) {
        let fields: Vec<String> = arguments.iter().map(|(name, kind)| format!("{name}: {kind}")).collect();
        let arguments =
            if fields.is_empty() { "Record<string, never>".to_owned() } else { format!("{{ {} }}", fields.join("; ")) };
        let result = self.name_of::<R>();
        self.calls.push(format!("  {name}: {{ args: {arguments}; result: {result} }};"));
    }
}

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
