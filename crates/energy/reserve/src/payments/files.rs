//! The same work on files alone, with no round.

use std::{
    cell::RefCell,
    path::{Path, PathBuf},
};

use tenderdesk_desk::{Destination, Progress, beside, load_rulebook, read_toml};
use tenderdesk_metering::{Coverage, Survey};
use tenderdesk_model::{BusinessDays, Code, Diagnostic, Result, Rulebook};
use tenderdesk_settlement::{Agreement, Contract, Event, Settlement, SettlementRules, settle};
use tenderdesk_store::folder_of;

use super::MeterSource;
use crate::{
    ENERGY, PROGRAM,
    papers::settlement_sheets::settlement_workbook,
    payments::{held::completed, incoming::on_disk},
};

pub(crate) struct ContractFile {
    pub terms: Agreement,
    pub rules: SettlementRules,
    pub events: Vec<(u32, Event)>,
    pub meters: Vec<PathBuf>,
}

pub(crate) fn rules_of(rulebook: &Rulebook) -> Result<SettlementRules> {
    SettlementRules::of(rulebook).ok_or_else(|| {
        Diagnostic::new(
            Code::Setting,
            format!("The rulebook \"{}\" has no rules for measuring and paying.", rulebook.name),
        )
        .hint("Choose a RERT or NCESS rulebook.")
    })
}

impl ContractFile {
    /// The files that it names are found beside it.
    pub fn read(path: &Path) -> Result<Self> {
        Self::of(read_toml(path)?, path).map_err(|problem| problem.at(path.display()))
    }

    pub fn of(mut terms: Agreement, path: &Path) -> Result<Self> {
        let (rulebook, _) =
            load_rulebook(&beside(path, &terms.rulebook), ENERGY).map_err(|problem| problem.at("rulebook"))?;
        let events = (1..).zip(std::mem::take(&mut terms.events)).collect();
        let meters = terms
            .meter
            .drain(..)
            .map(|name| if path.parent() == Some(Path::new("")) { name.into() } else { folder_of(path).join(name) })
            .collect();
        Ok(Self { rules: rules_of(&rulebook)?, terms: completed(terms, &rulebook), events, meters })
    }
}

/// `utc_offset` is market time, for a table whose times carry a zone.
pub fn meter_coverage(paths: &[PathBuf], utc_offset: i32) -> Result<Coverage> {
    Ok(Survey::of(&paths.iter().map(|path| on_disk(path)).collect::<Vec<_>>(), utc_offset)?.coverage())
}

/// Settles a `contract.toml`, and writes its workings if asked. An activation that cannot be measured is a refusal.
pub fn settle_file(path: &Path, workings: Option<&Destination>) -> Result<Settlement> {
    let ContractFile { terms, rules, events, meters } = ContractFile::read(path)?;
    let (calendar, here) = (BusinessDays::of(terms.region), |problem: Diagnostic| problem.at(path.display()));
    let contract = Contract::new(terms, rules, calendar, events).map_err(here)?;
    let (cache, progress) = (RefCell::default(), Progress::default());
    let source = MeterSource {
        files: meters.iter().map(|path| on_disk(path)).collect(),
        utc_offset: contract.utc_offset(),
        cache: &cache,
        progress: &progress,
    };
    let warnings = source.survey()?.warnings();
    let mut settlement = settle(&contract, &|selection| source.load(selection), PROGRAM.today()).map_err(here)?;
    settlement.check_measured().map_err(here)?;
    settlement.warnings.extend(warnings);
    if let Some(out) = workings {
        out.expect_extension("xlsx")?;
        out.write(&settlement_workbook(
            contract.terms.provider.as_deref().unwrap_or("The contract"),
            &contract,
            &settlement,
        )?)?;
    }
    Ok(settlement)
}
