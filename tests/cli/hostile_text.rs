//! A name that looks like a formula, a script, a template tag or a path stays a name.

use std::{io::Read, process::Command};

use crate::support::Folder;

const NAMES: [&str; 4] = ["=cmd()", "<script>", "{{ x }}", "../x"];

fn xml(folder: &Folder, name: &str, wanted: &str) -> String {
    let (mut zip, mut text) = (zip::ZipArchive::new(std::io::Cursor::new(folder.read(name))).unwrap(), String::new());
    for place in 0..zip.len() {
        let mut part = zip.by_index(place).unwrap();
        if part.name().unwrap().contains(wanted) {
            part.read_to_string(&mut text).unwrap();
        }
    }
    text
}

#[test]
fn it_stays_text_in_workbooks_documents_and_file_names() {
    for name in NAMES {
        let folder = Folder::new();
        for file in ["responses.csv", "contract.toml"] {
            folder.write(
                file,
                String::from_utf8(folder.read(file)).unwrap().replace("Frostline Cold Storage Pty Ltd", name),
            );
        }
        for line in [
            "new r.tender --from round.toml",
            "import r.tender responses.csv",
            "export r.tender --out e.xlsx",
            "members admit r.tender O02 --date 2026-12-15",
            "shortfall new r.tender --region VIC --from 2027-02-03 --hours 3pm-7pm --quantity 5 --deadline '2027-01-20 12:00'",
            "shortfall request r.tender 1 --out batch",
            "doc confirmation r.tender --offer O02 --out c.docx",
            "contract new r.tender --from contract.toml",
            "statement r.tender C1 2026-11-16 --set date=2026-12-01 --out s.pdf",
            "settle r.tender --contract C1 --out w.xlsx",
        ] {
            folder.ok(line);
        }
        let escaped = name.replace('<', "&lt;").replace('>', "&gt;");
        assert_eq!(folder.json("check r.tender")["offers"][1]["tenderer"], name);
        for book in ["e.xlsx", "w.xlsx"] {
            assert!(
                xml(&folder, book, "sharedStrings").contains(&escaped)
                    && !xml(&folder, book, "worksheets").contains("cmd"),
                "{name} in {book}"
            );
        }
        assert!(xml(&folder, "c.docx", "document.xml").contains(&escaped), "{name}");
        let pdf = Command::new("pdftotext").args(["s.pdf", "-"]).current_dir(folder.path()).output().unwrap();
        assert!(String::from_utf8_lossy(&pdf.stdout).contains(name), "{name}");
        let batch = folder.names("batch");
        assert!(
            batch.len() == 1
                && batch[0].starts_with("D001 ")
                && !batch[0].contains(['=', '<', '{', '/'])
                && !batch[0].contains(".."),
            "{batch:?}"
        );
    }
}
