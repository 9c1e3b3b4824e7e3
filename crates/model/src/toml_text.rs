//! TOML files, with errors that name the line.

use serde::{Serialize, de::DeserializeOwned};

use crate::{Code, Diagnostic, Result, nearest};

pub fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T> {
    let text = text.trim_start_matches('\u{feff}');
    toml::from_str(text).map_err(|error| {
        let problem = explain(error.message());
        match error.span().filter(|span| span.end > 0).and_then(|span| text.get(..span.start)) {
            Some(before) => problem.at(format!("line {}", before.matches('\n').count() + 1)),
            None => problem,
        }
    })
}

pub fn to_toml<T: Serialize>(value: &T) -> Result<String> {
    toml::to_string(value).map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))
}

/// Rewrites the parser's message, whose names stand between backticks, for someone who is not a programmer.
fn explain(message: &str) -> Diagnostic {
    let mut names = message.split('`').skip(1).step_by(2);
    let name = names.next().unwrap_or_default();
    let known: Vec<&str> = names.collect();
    let remedy = || match nearest(name, known.iter().copied()) {
        Some(near) => format!("Did you mean \"{near}\"?"),
        None => format!("Choose from: {}.", known.join(", ")),
    };
    let (cause, hint) = if message.starts_with("unknown field") {
        (format!("\"{name}\" is not a setting."), remedy())
    } else if message.starts_with("unknown variant") {
        (format!("\"{name}\" is not one of the choices."), remedy())
    } else if message.starts_with("missing field") {
        (format!("The setting \"{name}\" is missing."), format!("Add a line that starts {name} ="))
    } else {
        let cause = crate::show::capitalised(&message.trim().replace('\n', "; ").replace("u32", "a whole number"));
        (format!("{cause}."), "Correct that line. Text goes in straight double quotes.".to_owned())
    };
    Diagnostic::new(Code::Setting, cause).hint(hint)
}

#[cfg(test)]
mod tests {
    use crate::Settings;

    #[test]
    fn a_misspelt_setting_names_its_line_and_the_right_spelling() {
        let problem = super::from_toml::<Settings>("title = \"T\"\nrulebook = \"general\"\nregoins = []").unwrap_err();
        assert_eq!(problem.to_string(), "line 3: \"regoins\" is not a setting. Did you mean \"regions\"?");
    }
}
