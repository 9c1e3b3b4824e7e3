//! What the window has open: a round, files waiting to be imported, and the last file it looked into.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use base64::{Engine, prelude::BASE64_STANDARD};
use serde::Serialize;
use tenderdesk_intake::{Book, Kind, is_drawable_word, kind_of, open_book};
use tenderdesk_model::{Code, Diagnostic, Result, Settings, Terms};
use ts_rs::TS;

use super::{
    faults::FaultLog,
    preferences::{Preferences, RecentRound},
};
use crate::{
    Desk, ImportChoices, ImportReport, Program, Progress, Staged, User,
    import::ImportPlan,
    overview::Overview,
    plumbing::{output::cannot_write, whereabouts},
    required,
    responses::sheets::{self, SheetView},
    setup::new_terms,
};

pub struct Session {
    pub(super) program: Program,
    folder: PathBuf,
    pub(super) faults: FaultLog,
    preferences: Preferences,
    pub(super) opening: Option<PathBuf>,
    desk: Option<Desk>,
    staged: Option<Staged>,
    /// The last book opened, with what it was opened from.
    book: Option<(String, Book)>,
    progress: Arc<Progress>,
}

#[derive(Debug, Serialize, TS)]
pub struct Start {
    pub preferences: Preferences,
}

/// A kept file, in whichever form the window can show it.
#[derive(Debug, Serialize, TS)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum FileView {
    Pdf { base64: String },
    Word { base64: String },
    Image { base64: String },
    Sheets,
    Other,
}

fn no_round() -> Diagnostic {
    Diagnostic::new(Code::NotFound, "No round is open.").hint("Open or create one.")
}

fn nothing_staged() -> Diagnostic {
    Diagnostic::new(Code::NotFound, "No files are waiting to be imported.").hint("Choose them again.")
}

impl Session {
    pub(super) fn new(folder: PathBuf, opening: Option<PathBuf>, progress: Arc<Progress>, program: Program) -> Self {
        Self {
            program,
            preferences: Preferences::load(&folder),
            faults: FaultLog::within(&folder, program),
            folder,
            opening,
            desk: None,
            staged: None,
            book: None,
            progress,
        }
    }

    pub(super) fn start(&mut self) -> Start {
        Start { preferences: self.preferences.clone() }
    }

    pub(super) fn rename_user(&mut self, who: &str) -> Result<()> {
        self.preferences.who = required(who, "Your name")?;
        self.desk.iter_mut().for_each(|desk| desk.who.clone_from(&self.preferences.who));
        self.preferences.save(&self.folder);
        Ok(())
    }

    /// The open round, brought up to date with its file.
    pub fn desk(&mut self) -> Result<&mut Desk> {
        let desk = self.desk.as_mut().ok_or_else(no_round)?;
        desk.refresh()?;
        Ok(desk)
    }

    pub(super) fn overview(&mut self) -> Result<Option<Overview>> {
        self.desk.is_some().then(|| Ok(self.desk()?.overview())).transpose()
    }

    /// The list of recent rounds is not protected, so it gets a protected round's file name in place of its title.
    fn remember(&mut self) {
        let Some(desk) = &self.desk else { return };
        let path = std::path::absolute(desk.store.path()).unwrap_or_else(|_| desk.store.path().to_owned());
        let name =
            path.file_stem().filter(|_| desk.store.is_protected()).map(|name| name.to_string_lossy().into_owned());
        self.preferences
            .remember(RecentRound { path, title: name.unwrap_or_else(|| desk.terms().settings.title.clone()) });
        self.preferences.save(&self.folder);
    }

    fn adopt(&mut self, mut desk: Desk) {
        self.close();
        desk.progress = self.progress.clone();
        self.desk = Some(desk);
        self.remember();
    }

    pub(super) fn protect(&mut self, passphrase: Option<&str>) -> Result<()> {
        self.desk()?.protect(passphrase).map(|()| self.remember())
    }

    pub(super) fn close(&mut self) {
        (self.desk, self.staged, self.book) = (None, None, None);
    }

    /// Reads the open round again from its file.
    pub(super) fn recover(&mut self) -> Result<()> {
        self.book = None;
        self.desk.as_mut().map_or(Ok(()), Desk::reload)
    }

    pub(super) fn open(&mut self, path: &Path, passphrase: Option<&str>) -> Result<()> {
        if let Some(problem) = whereabouts::fleeting(path) {
            return Err(problem.at(path.display()));
        }
        Desk::open(path, User { name: &self.preferences.who, passphrase, program: self.program })
            .map(|desk| self.adopt(desk))
    }

    pub(super) fn create(&mut self, path: &Path, settings: Settings, passphrase: Option<&str>) -> Result<()> {
        Desk::create(path, settings, User { name: &self.preferences.who, passphrase, program: self.program })
            .map(|desk| self.adopt(desk))
    }

    /// A fresh copy each time, so that earlier experiments are neither lost nor in the way.
    pub(super) fn open_sample(&mut self, create: impl FnOnce(&Path, User) -> Result<Desk>) -> Result<()> {
        std::fs::create_dir_all(&self.folder).map_err(|error| cannot_write(&self.folder, &error))?;
        let path = (1_u32..)
            .map(|copy| self.folder.join(format!("Sample {copy}.tender")))
            .find(|path| !path.exists())
            .unwrap_or_default();
        create(&path, self.program.user(&self.preferences.who)).map(|desk| self.adopt(desk))
    }

    /// A round to borrow from, which does not become the open one.
    pub(super) fn earlier(&self, path: &Path, passphrase: Option<&str>) -> Result<Desk> {
        Desk::open(path, User { name: &self.preferences.who, passphrase, program: self.program })
    }

    /// What settings would mean, for the open round or for a new one.
    pub(super) fn try_settings(&mut self, settings: Settings) -> Result<Terms> {
        match &self.desk {
            Some(desk) => desk.terms_with(settings),
            None => Ok(new_terms(settings, self.program.sector)?.0),
        }
    }

    pub(super) fn stage(&mut self, paths: &[PathBuf]) -> Result<()> {
        self.unstage();
        self.staged = Some(Staged::from_paths(paths)?);
        Ok(())
    }

    pub(super) fn unstage(&mut self) {
        (self.staged, self.book) = (None, None);
    }

    pub(super) fn plan_import(&mut self, choices: &ImportChoices) -> Result<ImportPlan> {
        self.desk()?;
        let (desk, staged) = self.desk.as_ref().zip(self.staged.as_ref()).ok_or_else(nothing_staged)?;
        desk.plan_import(staged, choices, &self.progress)
    }

    pub(super) fn import(&mut self, choices: &ImportChoices) -> Result<ImportReport> {
        let (desk, staged) = self.desk.as_mut().zip(self.staged.as_ref()).ok_or_else(nothing_staged)?;
        let report = desk.import(staged, choices, &self.progress)?;
        self.unstage();
        Ok(report)
    }

    fn book(&mut self, key: String, open: impl FnOnce(&mut Self) -> Result<Book>) -> Result<&Book> {
        let book = match self.book.take() {
            Some((known, book)) if known == key => book,
            _ => open(self)?,
        };
        Ok(&self.book.insert((key, book)).1)
    }

    pub(super) fn staged_sheet(&mut self, file: usize, sheet: Option<&str>, row: u32) -> Result<SheetView> {
        let open = |session: &mut Self| open_book(session.staged.as_ref().ok_or_else(nothing_staged)?.bytes(file)?);
        let mut view = sheets::view(self.book(file.to_string(), open)?, sheet, row)?;
        let sight = self.desk()?.sight();
        for cell in view.rows.iter_mut().flatten().flatten() {
            cell.text = sight.unread(&cell.text).into_owned();
        }
        Ok(view)
    }

    fn kept_bytes(&mut self, sha256: &str) -> Result<Vec<u8>> {
        let desk = self.desk()?;
        desk.store.file(desk.file(sha256)?)
    }

    pub(super) fn kept_sheet(&mut self, sha256: &str, sheet: Option<&str>, row: u32) -> Result<SheetView> {
        self.desk()?.file(sha256)?;
        sheets::view(self.book(sha256.to_owned(), |session| open_book(&session.kept_bytes(sha256)?))?, sheet, row)
    }

    pub(super) fn kept_file(&mut self, sha256: &str) -> Result<FileView> {
        let bytes = self.kept_bytes(sha256)?;
        Ok(match kind_of(&bytes) {
            Kind::Pdf => FileView::Pdf { base64: BASE64_STANDARD.encode(bytes) },
            Kind::Docx if is_drawable_word(&bytes) => FileView::Word { base64: BASE64_STANDARD.encode(bytes) },
            Kind::Image => FileView::Image { base64: BASE64_STANDARD.encode(bytes) },
            _ if self.book(sha256.to_owned(), |_| open_book(&bytes)).is_ok() => FileView::Sheets,
            _ => FileView::Other,
        })
    }
}
