//! Every released key of the commands' JSON. `keys.txt` has each command, then each object's path and its keys.

use serde_json::Value;

use crate::support::Folder;

fn has(json: &Value, path: &[&str]) -> bool {
    match (json, path) {
        (_, []) => true,
        (Value::Array(items), _) => items.iter().any(|item| has(item, path)),
        (_, [key, rest @ ..]) => json.get(key).is_some_and(|inner| has(inner, rest)),
    }
}

#[test]
fn no_released_key_is_missing() {
    let folder = Folder::new();
    assert_eq!(folder.run("sample r.tender").status, Some(0));
    for case in include_str!("keys.txt").split("$ ").skip(1) {
        let (command, objects) = case.split_once('\n').unwrap();
        let json: Value = serde_json::from_str(&folder.run(&format!("{command} --json")).out).expect(command);
        for (path, keys) in objects.lines().filter_map(|line| line.split_once(' ')) {
            for key in keys.split(' ') {
                let whole: Vec<&str> = path.split('/').filter(|part| !part.is_empty()).chain([key]).collect();
                assert!(has(&json, &whole), "{command} has no {whole:?}");
            }
        }
    }
}
