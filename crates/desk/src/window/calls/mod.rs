//! Every call that the window can make. The lists give both the dispatcher and the window's TypeScript types.

use serde_json::Value;
use tenderdesk_model::{Code, Diagnostic, Result};

use super::{Declarations, session::Session};
use crate::{Explanation, Steps};

/// Lists calls, each with its arguments, its result and its body. It defines `find` and `declare`.
#[macro_export]
macro_rules! calls {
    ($session:ident; $($name:ident($($argument:ident: $kind:ty),*) -> $result:ty = $body:expr;)*) => {
        pub(super) fn find(name: &str) -> Option<$crate::Call> {
            match name {
                $(stringify!($name) => Some(|$session, arguments| {
                    #[derive(serde::Deserialize)]
                    struct Arguments { $($argument: $kind),* }
                    let Arguments { $($argument),* } = serde_json::from_value(arguments).map_err($crate::misread)?;
                    let _ = &$session;
                    let result: $result = $body;
                    $crate::reply(&result)
                }),)*
                _ => None,
            }
        }

        pub(super) fn declare(declarations: &mut $crate::Declarations) {
            $(
                let arguments = [$((stringify!($argument), declarations.name_of::<$kind>())),*];
                declarations.call::<$result>(stringify!($name), &arguments);
            )*
        }
    };
}

mod method;
mod responses;
mod round;

pub(super) fn dispatch(session: &mut Session, name: &str, arguments: Value) -> Result<Value> {
    match round::find(name)
        .or_else(|| responses::find(name))
        .or_else(|| method::find(name))
        .or_else(|| session.program.steps().call(name))
    {
        Some(call) => {
            // Any call may carry `because`. A change that the report will list is refused without it, and sent again.
            let reason = arguments.get("because").and_then(Value::as_str).map(str::to_owned);
            if let Ok(desk) = session.desk() {
                desk.explain(Explanation { reason, insists: true });
            }
            call(session, arguments)
        }
        None => Err(Diagnostic::new(Code::Internal, format!("The window asked for \"{name}\", which is not a call."))),
    }
}

pub(super) fn declare(declarations: &mut Declarations, sector: &dyn Steps) {
    round::declare(declarations);
    responses::declare(declarations);
    method::declare(declarations);
    sector.declare_calls(declarations);
}
