use std::{io::Write, sync::Arc};

use tenderdesk_metering::{Coverage, Flow, Load, MeterFile, Selection, Survey};
use tenderdesk_model::Result;

pub const HEADER: &str = "100,NEM12,202701100900,MDP,BUYER\n";

pub fn channel(id: &str, unit: &str, minutes: u32) -> String {
    let (nmi, suffix) = id.split_once('/').unwrap();
    format!("200,{nmi},E1B1,1,{suffix},N1,M1,{unit},{minutes},\n")
}

pub fn day(date: &str, value: &str, count: usize, tail: &str) -> String {
    format!("300,{date},{}{tail}\n", format!("{value},").repeat(count))
}

/// One half-hourly channel in kWh, holding `records`.
pub fn nem12(records: &str) -> String {
    format!("{HEADER}{}{records}900\n", channel("6102000001/E1", "kWh", 30))
}

pub fn try_read(bytes: impl AsRef<[u8]>) -> Result<Coverage> {
    Survey::of(&[MeterFile::of_bytes("m.csv", bytes.as_ref())], 10).map(|survey| survey.coverage())
}

/// Each channel as `id intervals actual kWh`.
#[track_caller]
pub fn summary(bytes: impl AsRef<[u8]>) -> Vec<String> {
    try_read(bytes)
        .unwrap()
        .channels
        .iter()
        .map(|own| format!("{} {} {} {}", own.id, own.intervals, own.actual, own.kwh))
        .collect()
}

#[track_caller]
pub fn warns(bytes: impl AsRef<[u8]>, words: &str) {
    let warnings: Vec<String> = try_read(bytes).unwrap().warnings.iter().map(ToString::to_string).collect();
    assert!(warnings.iter().any(|warning| warning.contains(words)), "expected {words:?} in {warnings:?}");
}

#[track_caller]
pub fn refuses(bytes: impl AsRef<[u8]>, words: &str) {
    let message = try_read(bytes).expect_err(words).to_string();
    assert!(message.contains(words), "expected {words:?} in {message:?}");
}

pub fn try_load(files: &[&[u8]], flow: Flow) -> Result<Load> {
    let files: Vec<_> = files.iter().map(|bytes| MeterFile::of_bytes("m.csv", bytes)).collect();
    Load::of(
        &files,
        Arc::new(Survey::of(&files, 10)?),
        Selection { flow, meters: None, except: [].into(), decisions: vec![] },
    )
}

/// The MWh of the half hour from `at`, or why there is none.
pub fn reading(files: &[&str], flow: Flow, at: &str) -> String {
    let load = try_load(&files.iter().map(|text| text.as_bytes()).collect::<Vec<_>>(), flow).unwrap();
    let at = format!("{at}:00").parse().unwrap();
    load.at(at).map_or_else(|| load.explain(at).to_string(), |mwh| mwh.to_string())
}

pub fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(vec![]));
    for (name, bytes) in entries {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
