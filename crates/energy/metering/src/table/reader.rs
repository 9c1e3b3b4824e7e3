//! Reads the meter, time, quality and energy in a table's row. Each core has a reader of its own.

use std::sync::Arc;

use tenderdesk_intake::unreadable;
use tenderdesk_model::{Diagnostic, Result, show};

use super::{
    Clock, Headings, Numbers, Role, Row,
    flags::{Asks, spelt_quality},
    measures::Measure,
    memo::Memo,
    notes::Notes,
    words::Words,
};
use crate::{
    datastreams,
    day::{Quality, Sink, channel_id, line},
    energy::Unit,
    nmi,
};

#[derive(Clone)]
pub(crate) struct Reader {
    pub clock: Clock,
    pub numbers: Numbers,
    /// The column that names the meter.
    pub meter: Option<usize>,
    pub(super) directions: Vec<usize>,
    /// Whether a direction's column has channels, beside which a time of use is consumption.
    pub(super) has_channels: bool,
    /// Columns with no role. One that comes to say "Estimated" is still heeded.
    pub(super) unused: Vec<usize>,
    /// What the file says outside its table, for rows and headings that do not say.
    pub(super) noted_meter: Option<String>,
    pub(super) noted_suffix: Option<String>,
    pub(super) noted_quality: Option<Quality>,
    pub(super) unit: Option<Unit>,
    /// One for each kind of column.
    qualities: [Memo<Quality>; 4],
    channels: Memo<Option<Arc<str>>>,
    key: String,
}

/// `1.5 kWh` as its number and its unit.
fn with_unit(text: &str) -> Option<(&str, Unit)> {
    let figure = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    Some((figure.trim_end(), Unit::named(&text[figure.len()..])?))
}

fn too_large(row: &Row, column: usize) -> Diagnostic {
    unreadable("This reading is too large to be real.", "Check it and its unit.").at(row.place(column))
}

impl Reader {
    pub(super) fn new(headings: &Headings, notes: &Notes, clock: Clock, numbers: Numbers) -> Self {
        let column = |role| headings.find(|own| own == role);
        let noted_meter = notes.meter();
        Self {
            clock,
            numbers,
            meter: column(Role::Nmi).or(column(Role::Serial).filter(|_| noted_meter.is_none())),
            directions: headings.all(|role| role == Role::Direction).collect(),
            has_channels: false,
            unused: vec![],
            noted_meter,
            noted_suffix: notes.suffix(),
            noted_quality: notes.quality(),
            unit: None,
            qualities: std::array::from_fn(|_| Memo::new()),
            channels: Memo::new(),
            key: String::new(),
        }
    }

    /// `None` for a channel that is not energy. Among several columns of readings, a heading outranks its row.
    pub(super) fn channel(
        &mut self,
        row: &Row,
        own: &Measure,
        is_alone: bool,
        sink: &dyn Sink,
    ) -> Result<Option<Arc<str>>> {
        let meter = match (&own.meter, self.meter) {
            (Some(meter), _) => meter,
            (None, Some(column)) if row.cell(column).is_empty() => {
                return Err(unreadable("This row names no meter.", "Enter its NMI.").at(row.place(column)));
            }
            (None, Some(column)) => row.cell(column),
            (None, None) => self.noted_meter.as_deref().unwrap_or("METER"),
        };
        let directions = || self.directions.iter().map(|column| row.cell(*column));
        let unit = own.units.map(|column| row.cell(column));
        self.key.clear();
        self.key.extend(
            [meter]
                .into_iter()
                .chain(directions())
                .chain(unit)
                .chain(own.suffix.as_deref())
                .flat_map(|part| [part, "\0"]),
        );
        self.channels.of(&self.key, || {
            let stream = <[String; 1]>::try_from(datastreams(meter)).ok().filter(|[name]| name.contains('/'));
            let (meter, attached) = stream
                .as_ref()
                .and_then(|[name]| name.split_once('/'))
                .map_or((meter, None), |(meter, suffix)| (meter, Some(suffix.to_owned())));
            // A code such as E2 says more than a word such as "Import".
            let mut said: Vec<&str> = directions().collect();
            said.sort_by_key(|text| text.len() != 2);
            let in_row = attached.or_else(|| said.iter().find_map(|text| Words::of(text).suffix()));
            let is_time_of_use = self.has_channels && directions().any(|text| Words::of(text).is_time_of_use());
            let suffix = match (
                if is_alone { in_row.or(own.suffix.clone()) } else { own.suffix.clone().or(in_row) },
                self.directions.first(),
            ) {
                _ if unit.is_some_and(|unit| Words::of(unit).has("kvarh varh mvarh kvah")) => said
                    .iter()
                    .find(|text| text.len() == 2 && !text.starts_with(['E', 'B', 'e', 'b']))
                    .unwrap_or(&"Q1")
                    .to_uppercase(),
                (Some(suffix), _) => suffix,
                (None, Some(&column)) if !is_time_of_use => {
                    let cause = format!(
                        "{} does not say whether this is consumption or export.",
                        show::quoted(row.cell(column))
                    );
                    return Err(
                        unreadable(cause, "Write Consumption, Export, or a suffix such as E1.").at(row.place(column))
                    );
                }
                (None, _) => self.noted_suffix.clone().unwrap_or_else(|| "E1".to_owned()),
            };
            if meter.starts_with(|c: char| c.is_ascii_digit()) && meter.contains("E+") {
                let cause =
                    format!("A spreadsheet has rounded an NMI to {}, so meters may be mixed up.", show::quoted(meter));
                sink.warn(Diagnostic::notice(cause).hint("Use the file as it was sent."));
            }
            let id = channel_id(&unformatted(meter), &suffix, sink);
            if !suffix.starts_with(['E', 'B']) {
                sink.pass_over(&id);
            }
            Ok(suffix.starts_with(['E', 'B']).then(|| id.into()))
        })
    }

    /// The worst that any of `columns` says, or that the row says in words anywhere else.
    pub fn quality(&mut self, row: &Row, columns: &[(usize, Asks)]) -> Result<Quality> {
        let mut worst = self.noted_quality.filter(|_| columns.is_empty()).unwrap_or(Quality::Actual);
        for (column, asks) in columns {
            worst =
                worst.or_worse(self.qualities[*asks as usize].of(row.cell(*column), || asks.quality(row, *column))?);
        }
        Ok(self.unused.iter().filter_map(|column| spelt_quality(row.cell(*column))).fold(worst, Quality::or_worse))
    }

    fn unit(&self, row: &Row, own: &Measure) -> Result<Unit> {
        let Some(column) = own.units else { return Ok(own.unit.or(self.unit).unwrap_or(Unit::KWH)) };
        let refusal = |cause: &str, hint| {
            unreadable(format!("{} {cause}.", show::quoted(row.cell(column))), hint).at(row.place(column))
        };
        match (Unit::named(row.cell(column)), own.unit) {
            (Some(stated), Some(headed)) if stated != headed => {
                Err(refusal("is not the unit in the readings' heading", "Correct one of them."))
            }
            (Some(unit), _) => Ok(unit),
            (None, Some(headed)) if row.cell(column).is_empty() => Ok(headed),
            (None, _) => Err(refusal("is not Wh, kWh or MWh", "Export energy, not power.")),
        }
    }

    fn energy_in(&mut self, row: &Row, column: usize, own: &Measure, sink: &dyn Sink) -> Result<Option<i64>> {
        let text = row.cell(column);
        if text.is_empty() {
            return Ok(None);
        }
        let (figure, unit) = with_unit(text).map_or_else(|| self.unit(row, own).map(|unit| (text, unit)), Ok)?;
        if let Some(energy) = self.numbers.plain(figure, unit) {
            return Ok(Some(energy));
        }
        let Some(number) = self.numbers.read(figure, row, column)? else { return Ok(None) };
        if number.is_negative() {
            let hint = "It was added as it stands. Export should be a column or a channel of its own, above zero.";
            sink.warn(Diagnostic::notice("A reading is negative.").hint(hint).at(line(row.line)));
        }
        unit.of(number).map(Some).ok_or_else(|| too_large(row, column))
    }

    /// `None` for a blank.
    pub(super) fn energy(&mut self, row: &Row, own: &Measure, sink: &dyn Sink) -> Result<Option<i64>> {
        let mut sum = None;
        for column in &own.columns {
            if let Some(energy) = self.energy_in(row, *column, own, sink)? {
                sum = Some(Unit::bounded(sum.unwrap_or(0) + energy).ok_or_else(|| too_large(row, *column))?);
            }
        }
        Ok(sum)
    }
}

/// An NMI that a spreadsheet has shown as a number, such as `6,102,000,001` or `6102000001.00`.
fn unformatted(meter: &str) -> String {
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|end| meter.strip_suffix(end)).unwrap_or(meter);
    let digits: String = whole.chars().filter(|c| !c.is_whitespace() && !matches!(c, ',' | '.')).collect();
    let is_nmi = digits.bytes().all(|byte| byte.is_ascii_digit()) && nmi::check(&digits).is_ok();
    if is_nmi { digits } else { meter.to_owned() }
}
