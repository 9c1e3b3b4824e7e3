use std::{fs, path::Path};

use crate::support::Folder;

#[test]
fn every_command_has_an_example_and_wrong_usage_exits_with_2() {
    let folder = Folder::new();
    let help = folder.ok("--help");
    let listed = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    for command in listed
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
    {
        assert!(
            folder.ok(&format!("{command} --help")).contains(&format!("Example:\n  tenderdesk {command}")),
            "{command}"
        );
    }
    for line in ["", "rank", "rank r.tender --formula best", "doc rft r.tender --offer O01 --set deadline --out x.pdf"]
    {
        assert_eq!(folder.run(line).status, Some(2), "{line}");
    }
}

#[test]
fn a_refusal_names_a_flag_only_where_one_would_help() {
    let folder = Folder::new();
    folder.ok("sample r.tender");
    folder.refuses("doc confirmation r.tender --out c.pdf", "(--offer)");
    folder.refuses("doc rft r.tender --offer O02 --out c.pdf", "(--set name=value, or --draft)");
    folder.write("h.xlsx", "");
    folder.refuses("history r.tender --out h.xlsx", "(--force)");

    let contract = String::from_utf8(folder.read("contract.toml")).unwrap();
    folder.write("contract.toml", contract.replace("meter = [\"meter.csv\"]", ""));
    let refusal = folder.run("settle contract.toml").messages;
    assert!(refusal.contains("no meter data") && !refusal.contains("(--"), "{refusal}");
}

#[test]
fn a_table_lines_up_whatever_its_text() {
    let folder = Folder::new();
    let responses = String::from_utf8(folder.read("responses.csv")).unwrap();
    folder.write("responses.csv", responses.replacen("Frostline", "電力 Frostline", 1));
    folder.ok("new r.tender --from round.toml");
    folder.ok("import r.tender responses.csv");
    let table = folder.ok("check r.tender").replace("電力", "wide");
    let starts = |word: &str| table.lines().filter_map(|line| line.find(word)).collect::<Vec<_>>();
    assert!(table.contains("wide") && starts("  conforming").len() > 1, "{table}");
    assert!(starts("  conforming").iter().all(|start| [*start] == *starts("  Status")), "{table}");
}

/// Each page's `tenderdesk` lines run in order, in a fresh copy of the sample.
#[test]
fn the_manuals_commands_work() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let pages = fs::read_dir(docs)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "md"));
    let mut count = 0;
    for page in pages {
        let folder = Folder::new();
        for line in fs::read_to_string(page).unwrap().lines().filter_map(|line| line.strip_prefix("tenderdesk ")) {
            folder.ok(line.split("  #").next().unwrap());
            count += 1;
        }
    }
    assert!(count >= 20, "only {count} commands were found");
}

#[test]
fn every_page_of_the_manual_is_listed_and_its_links_lead_somewhere() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let read = |name: &str| fs::read_to_string(docs.join(name)).unwrap_or_else(|_| panic!("{name}"));
    let anchor = |heading: &str| {
        heading.trim_start_matches(['#', ' ']).to_lowercase().replace([',', '?', '\''], "").replace(' ', "-")
    };
    let names = fs::read_dir(&docs).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    for name in names.filter(|name| name.ends_with(".md")) {
        assert!(name == "README.md" || read("README.md").contains(&format!("({name})")), "{name} is not listed");
        for link in read(&name).split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let (file, place) = link.split_once('#').unwrap_or((link, ""));
            let file = if file.is_empty() { &name } else { file };
            assert!(docs.join(file).exists(), "{name}: {link}");
            let has_place = || read(file).lines().any(|line| line.starts_with('#') && anchor(line) == place);
            assert!(place.is_empty() || has_place(), "{name}: {link}");
        }
    }
}
