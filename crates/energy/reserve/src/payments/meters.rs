//! Meter files from the disk or from the round, read once for each sum that is wanted.

use std::{
    cell::RefCell,
    io,
    io::{Cursor, Read, Seek, SeekFrom},
    path::PathBuf,
    sync::Arc,
};

use easy_ext::ext;
use tenderdesk_desk::{Desk, Progress};
use tenderdesk_metering::{Coverage, Load, MeterFile, Selection, Stream, Survey};
use tenderdesk_model::{Diagnostic, FileRef, Result};
use tenderdesk_settlement::DeliveryChange;

use crate::{
    payments::{held::Holding, incoming::Incoming},
    records::delivery_changes,
};

/// What has been read of the last set of files.
#[derive(Default)]
pub(crate) struct MeterCache {
    of: Vec<FileRef>,
    utc_offset: i32,
    survey: Option<Arc<Survey>>,
    loads: Vec<(Selection, Arc<Load>)>,
}

pub(crate) struct MeterSource<'a> {
    pub files: Vec<MeterFile<'a>>,
    pub utc_offset: i32,
    pub cache: &'a RefCell<MeterCache>,
    pub progress: &'a Progress,
}

/// Reports how far a kept file has been read, and stops when the user cancels.
struct Watched<'a> {
    bytes: Cursor<Vec<u8>>,
    name: &'a str,
    progress: &'a Progress,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let [done, total] = [self.bytes.position() as usize, self.bytes.get_ref().len()].map(|bytes| bytes >> 20);
        self.progress.step(format!("Reading {}", self.name), done, total).map_err(io::Error::other)?;
        self.bytes.read(buffer)
    }
}

impl Seek for Watched<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}

impl MeterSource<'_> {
    fn unless_cancelled<T>(&self, result: Result<T>) -> Result<T> {
        result.or_else(|problem| self.progress.step(String::new(), 0, 0).and(Err(problem)))
    }

    pub fn survey(&self) -> Result<Arc<Survey>> {
        let known = self.cache.borrow().survey.clone();
        let survey =
            known.map_or_else(|| self.unless_cancelled(Survey::of(&self.files, self.utc_offset)).map(Arc::new), Ok)?;
        Ok(self.cache.borrow_mut().survey.insert(survey).clone())
    }

    pub fn load(&self, selection: &Selection) -> Result<Arc<Load>> {
        if let Some((_, load)) = self.cache.borrow().loads.iter().find(|(known, _)| known == selection) {
            return Ok(load.clone());
        }
        let load = Arc::new(self.unless_cancelled(Load::of(&self.files, self.survey()?, selection.clone()))?);
        self.cache.borrow_mut().loads.push((selection.clone(), load.clone()));
        Ok(load)
    }
}

#[ext(MeterDataInner)]
pub(crate) impl Desk {
    /// `files` are kept in the round, or are among `incoming`.
    fn meter_source<'a>(
        &'a self,
        files: &'a [FileRef],
        incoming: Option<&'a Incoming>,
        utc_offset: i32,
    ) -> MeterSource<'a> {
        let cache: &RefCell<MeterCache> = self.cache();
        if cache.borrow().of != files || cache.borrow().utc_offset != utc_offset {
            cache.replace(MeterCache { of: files.to_vec(), utc_offset, ..MeterCache::default() });
        }
        let file = |file: &'a FileRef| {
            let open = move || -> Result<Box<dyn Stream>> {
                let fresh = incoming
                    .into_iter()
                    .flat_map(|own| &own.0)
                    .find(|(own, _)| own == file)
                    .map(|(_, bytes)| bytes.clone());
                let bytes = Cursor::new(fresh.map_or_else(|| self.store().file(file), Ok)?);
                Ok(Box::new(Watched { bytes, name: &file.name, progress: self.progress() }))
            };
            MeterFile { name: file.name.clone(), open: Box::new(open) }
        };
        MeterSource { files: files.iter().map(file).collect(), utc_offset, cache, progress: self.progress() }
    }

    fn record_delivery(&mut self, changes: Vec<DeliveryChange>, incoming: Option<&Incoming>) -> Result<()> {
        let files: Vec<_> =
            incoming.into_iter().flat_map(|own| &own.0).map(|(file, bytes)| (file, bytes.as_slice())).collect();
        self.commit(delivery_changes(&changes)?, &files)
    }
}

#[ext(MeterData)]
pub impl Desk {
    fn meter_coverage(&self, contract: &str) -> Result<Coverage> {
        let held = self.held(contract)?;
        Ok(self.meter_source(held.meter_files(), None, held.rules.utc_offset).survey()?.coverage())
    }

    /// The files are kept only if they can be read together with those already there.
    fn add_meter_files(&mut self, contract: &str, paths: &[PathBuf]) -> Result<Coverage> {
        let (held, incoming) = (self.held(contract)?, Incoming::read(paths)?);
        let (mut all, kept) = (held.meter_files().to_vec(), held.meter_files().len());
        for file in incoming.references() {
            all.extend(all.iter().all(|old| old.sha256 != file.sha256).then_some(file));
        }
        let coverage = self.meter_source(&all, Some(&incoming), held.rules.utc_offset).survey()?.coverage();
        if all.len() > kept {
            self.record_delivery(
                vec![DeliveryChange::MeterFiles { contract: held.id, files: all.split_off(kept), removed: false }],
                Some(&incoming),
            )?;
        }
        Ok(coverage)
    }

    /// The round keeps the file, and no longer measures with it. It is named by its name or its hash.
    fn remove_meter_file(&mut self, contract: &str, name: &str) -> Result<()> {
        let held = self.held(contract)?;
        let file = held.meter_files().iter().rfind(|file| file.name == name || file.sha256 == name).cloned();
        let file = file.ok_or_else(|| {
            Diagnostic::unknown("meter file", name, held.meter_files().iter().map(|file| file.name.as_str()))
        })?;
        self.record_delivery(
            vec![DeliveryChange::MeterFiles { contract: held.id, files: vec![file], removed: true }],
            None,
        )
    }
}
