//! Importing responses: read each file, match its offers with the round's, report, and store all of it as one change.

mod evidence;
mod numbering;
mod reading;
mod reconcile;

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

pub(crate) use numbering::Numbering;
use serde::{Deserialize, Serialize};
use tenderdesk_intake::{Gathered, MapFile, Mapping, Table, gather};
use tenderdesk_model::{Change, Code, Diagnostic, FileRef, Import, Result};
use tenderdesk_store::file_ref;
use ts_rs::TS;

use self::reconcile::Reconciler;
use crate::{Desk, Progress, offers::Difference, setup::read_toml};

/// Files that have been read from the disk, and not yet into the round.
pub struct Staged(Vec<Gathered>);

impl Staged {
    pub fn from_paths(paths: &[PathBuf]) -> Result<Self> {
        let files = gather(paths)?;
        if files.is_empty() {
            let place = paths.first().map(|path| path.display().to_string()).unwrap_or_default();
            return Err(Diagnostic::new(Code::File, "There are no files in it.")
                .at(place)
                .hint("Choose the responses themselves."));
        }
        Ok(Self(files))
    }

    pub(crate) fn from_bytes(name: &str, bytes: &[u8]) -> Self {
        Self(vec![Gathered { name: name.to_owned(), bytes: Ok(bytes.to_vec()), named: true }])
    }

    pub(crate) fn bytes(&self, index: usize) -> Result<&[u8]> {
        let file = self
            .0
            .get(index)
            .ok_or_else(|| Diagnostic::new(Code::NotFound, "That file is no longer waiting to be imported."))?;
        file.bytes.as_deref().map_err(Clone::clone)
    }
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
pub struct ImportChoices {
    /// For any file that has no choice of its own.
    pub every_file: FileChoice,
    /// By the file's place in the report.
    pub files: BTreeMap<usize, FileChoice>,
    /// The user has seen which files cannot be read, and wants the rest.
    pub reviewed: bool,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
pub struct FileChoice {
    pub mapping: Mapping,
    /// When the buyer received it, as typed.
    pub received: Option<String>,
    /// Keep the file as evidence for this offer instead of reading it.
    pub attach_to: Option<String>,
    pub skip: bool,
    /// For an offer's place in the file, the offer that it replaces; `None` makes it a new one.
    pub replaces: BTreeMap<usize, Option<String>>,
}

#[derive(Debug, Default, Serialize, TS)]
pub struct ImportReport {
    pub added: usize,
    pub revised: usize,
    pub unchanged: usize,
    pub attached: usize,
    pub files: Vec<FileReport>,
}

#[derive(Debug, Default, Serialize, TS)]
pub struct FileReport {
    pub name: String,
    /// Why nothing was taken from it.
    pub problem: Option<Diagnostic>,
    pub notices: Vec<Diagnostic>,
    pub offers: Vec<OfferReport>,
    /// The offers that it is evidence for.
    pub attached_to: Vec<String>,
    /// How it was understood, for the window to show.
    #[serde(skip)]
    pub(crate) tables: Vec<Table>,
    #[serde(skip)]
    pub(crate) sheets: Vec<String>,
    #[serde(skip)]
    pub(crate) mapping: Mapping,
}

#[derive(Debug, Serialize, TS)]
pub struct OfferReport {
    pub id: String,
    pub tenderer: String,
    pub action: Action,
    pub changes: Vec<Difference>,
    /// The tenderer's other offers, which this one might be meant to replace.
    pub might_replace: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Added,
    Revised,
    Unchanged,
}

/// What an import would do, and how each file was understood.
#[derive(Debug, Serialize, TS)]
pub struct ImportPlan {
    pub report: ImportReport,
    /// One for each file of the report.
    pub readings: Vec<FileReading>,
}

#[derive(Debug, Serialize, TS)]
pub struct FileReading {
    pub sheets: Vec<String>,
    pub tables: Vec<Table>,
    /// What the user chose, with what was remembered for files of this shape.
    pub mapping: Mapping,
}

impl ImportChoices {
    fn of(&self, index: usize) -> &FileChoice {
        self.files.get(&index).unwrap_or(&self.every_file)
    }
}

impl Desk {
    /// Reads a `--map` file, with further `field=heading` pairs laid over it.
    pub fn mapping(&self, file: Option<&Path>, columns: &[(String, String)], sheet: Option<String>) -> Result<Mapping> {
        let mut map: MapFile = file.map(read_toml).transpose()?.unwrap_or_default();
        map.columns.extend(columns.iter().cloned());
        map.sheet = sheet.or(map.sheet);
        map.into_mapping(self.terms())
            .map_err(|problem| file.into_iter().fold(problem, |problem, file| problem.at(file.display())))
    }

    fn plan(
        &self,
        staged: &Staged,
        choices: &ImportChoices,
        progress: &Progress,
    ) -> Result<(ImportReport, Import, Vec<FileRef>)> {
        let refs: Vec<FileRef> =
            staged.0.iter().map(|file| file_ref(&file.name, file.bytes.as_deref().unwrap_or_default())).collect();
        let mut import = Import::default();
        let (mut files, responses) = reading::read_all(self, staged, choices, &mut import.mappings, progress)?;
        let mut reconciler = Reconciler::new(&self.round, &responses);
        for (index, response) in
            responses.into_iter().enumerate().filter_map(|(index, response)| Some((index, response?)))
        {
            reconciler.file(response, &refs[index], choices.of(index), &mut files[index])?;
        }
        (import.offers, import.references) = reconciler.finish();
        import.attachments = evidence::attach(&self.round, staged, &refs, choices, &mut files)?;
        for file in &mut files {
            file.problem = file.problem.take().map(|problem| problem.at(&file.name));
            file.notices = file.notices.drain(..).map(|notice| notice.at(&file.name)).collect();
        }
        let count = |action| files.iter().flat_map(|file| &file.offers).filter(|offer| offer.action == action).count();
        let [added, revised, unchanged] = [Action::Added, Action::Revised, Action::Unchanged].map(count);
        Ok((ImportReport { added, revised, unchanged, attached: import.attachments.len(), files }, import, refs))
    }

    /// What [`Desk::import`] would do. Nothing is changed.
    pub fn plan_import(&self, staged: &Staged, choices: &ImportChoices, progress: &Progress) -> Result<ImportPlan> {
        let (mut report, ..) = self.plan(staged, choices, progress)?;
        let reading = |file: &mut FileReport| FileReading {
            sheets: std::mem::take(&mut file.sheets),
            tables: std::mem::take(&mut file.tables),
            mapping: file.mapping.clone(),
        };
        Ok(ImportPlan { readings: report.files.iter_mut().map(reading).collect(), report })
    }

    /// A bad file inside a folder or zip is reported and passed over. One that the user named refuses the import.
    pub fn import(&mut self, staged: &Staged, choices: &ImportChoices, progress: &Progress) -> Result<ImportReport> {
        let (report, import, refs) = self.plan(staged, choices, progress)?;
        let nothing_read = report.files.iter().all(|file| file.offers.is_empty() && file.attached_to.is_empty());
        let mut fatal =
            report.files.iter().zip(&staged.0).filter(|(_, file)| nothing_read || (file.named && !choices.reviewed));
        if let Some(problem) = fatal.find_map(|(file, _)| file.problem.clone()) {
            return Err(problem);
        }
        if import != Import::default() {
            progress.step("Saving".to_owned(), refs.len(), refs.len())?;
            let change = Change::Imported(import);
            let used = change.files();
            let kept = refs.iter().zip(&staged.0).filter(|(file, _)| used.contains(file));
            let files: Vec<(&FileRef, &[u8])> =
                kept.filter_map(|(file, staged)| Some((file, staged.bytes.as_deref().ok()?))).collect();
            self.commit(change, &files)?;
        }
        Ok(report)
    }
}
