//! A Word file as its named parts.

use std::io::{Cursor, Read, Write};

use tenderdesk_model::{Code, Diagnostic, Result};
use zip::{DateTime, ZipArchive, ZipWriter, write::SimpleFileOptions};

const MOST_BYTES: u64 = 100 * 1024 * 1024;
pub(crate) const BODY: &str = "word/document.xml";
pub(crate) const RELATIONSHIP: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;

#[derive(Clone, Default)]
pub(crate) struct Package(pub Vec<(String, Vec<u8>)>);

/// Text for XML, in which a control character cannot appear.
pub(crate) fn escape(text: &str) -> String {
    let is_barred = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(is_barred, "\u{fffd}")).into_owned()
}

fn not_word() -> Diagnostic {
    Diagnostic::new(Code::Unreadable, "It is not a Word document.")
        .hint("In Word, save it as a .docx file with no password.")
}

impl Package {
    pub fn new() -> Self {
        let mut package = Self::default();
        let types = r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="png" ContentType="image/png"/><Default Extension="xml" ContentType="application/xml"/></Types>"#;
        package.set("[Content_Types].xml", format!("{DECLARATION}{types}"));
        package.relate("", "body", "officeDocument", BODY);
        package
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| not_word())?;
        let (mut package, mut room) = (Self::default(), MOST_BYTES);
        for index in 0..archive.len() {
            let (part, mut bytes) = (archive.by_index(index).map_err(|_| not_word())?, vec![]);
            let name = part.name().map_err(|_| not_word())?.into_owned();
            part.take(room).read_to_end(&mut bytes).map_err(|_| not_word())?;
            room -= bytes.len() as u64;
            if room == 0 || index > 5000 {
                return Err(Diagnostic::new(Code::TooLarge, "It unpacks to more than 100 MB or 5,000 parts.")
                    .hint("Use smaller pictures."));
            }
            package.0.extend((!name.ends_with('/')).then_some((name, bytes)));
        }
        package.text(BODY).is_some().then_some(package).ok_or_else(not_word)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| own == name).and_then(|(_, bytes)| std::str::from_utf8(bytes).ok())
    }

    pub fn set(&mut self, name: &str, bytes: impl Into<Vec<u8>>) {
        match self.0.iter_mut().find(|(own, _)| own == name) {
            Some((_, old)) => *old = bytes.into(),
            None => self.0.push((name.to_owned(), bytes.into())),
        }
    }

    /// Adds a part of Word's own. `kind` is as in its content type, and `root` is its outer element.
    pub fn add(&mut self, name: &str, kind: &str, root: &str, mut content: String) {
        // A long report's body is too large to copy.
        content.insert_str(0, &format!(r#"{DECLARATION}<w:{root} xmlns:w="{MAIN}" xmlns:r="{RELATIONSHIP}">"#));
        content.push_str(&format!("</w:{root}>"));
        self.set(name, content);
        let entry = format!(
            r#"<Override PartName="/{name}" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"/></Types>"#
        );
        self.set(
            "[Content_Types].xml",
            self.text("[Content_Types].xml").unwrap_or_default().replace("</Types>", &entry),
        );
    }

    /// Adds a part that the body refers to by the id `stem`.
    pub fn attach(&mut self, stem: &str, kind: &str, root: &str, content: &str) {
        self.add(&format!("word/{stem}.xml"), kind, root, content.to_owned());
        self.relate(BODY, stem, kind, &format!("{stem}.xml"));
    }

    pub fn relate(&mut self, part: &str, id: &str, kind: &str, target: &str) {
        let name = part
            .rsplit_once('/')
            .map_or("_rels/.rels".to_owned(), |(folder, file)| format!("{folder}/_rels/{file}.rels"));
        let empty = format!(
            r#"{DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"></Relationships>"#
        );
        let entry =
            format!(r#"<Relationship Id="{id}" Type="{RELATIONSHIP}/{kind}" Target="{target}"/></Relationships>"#);
        self.set(
            &name,
            self.text(&name)
                .filter(|known| known.contains("</Relationships>"))
                .unwrap_or(&empty)
                .replace("</Relationships>", &entry),
        );
    }

    /// Every part has one fixed date and system, so the same parts give the same bytes on any computer.
    pub fn write(&self) -> Result<Vec<u8>> {
        let write = || -> zip::result::ZipResult<Vec<u8>> {
            let mut archive = ZipWriter::new(Cursor::new(vec![]));
            for (name, bytes) in &self.0 {
                archive.start_file(
                    name,
                    SimpleFileOptions::default().last_modified_time(DateTime::default()).system(zip::System::Unix),
                )?;
                archive.write_all(bytes)?;
            }
            Ok(archive.finish()?.into_inner())
        };
        write()
            .map_err(|error| Diagnostic::new(Code::Internal, format!("The Word file could not be written ({error}).")))
    }
}
