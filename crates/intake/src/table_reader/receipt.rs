//! When an offer was received.

use tenderdesk_model::{Answer, Diagnostic, Said, Value, keys, show};

use super::{Cells, TableReader};
use crate::{Slot, Table, content::Content, heading::compact, values};

/// The slots of a register that gives the day in one column and the time in another.
#[derive(Clone, Copy)]
pub(super) struct DayAndTime {
    pub day: usize,
    pub time: usize,
}

impl DayAndTime {
    pub fn of(table: &Table) -> Option<Self> {
        let is_receipt = |slot: &Slot| slot.field() == Some(keys::RECEIVED.id);
        let has_times = |slot: &Slot| !slot.samples.is_empty() && slot.samples.iter().all(|own| values::is_time(own));
        let day = table.slots.iter().position(|slot| is_receipt(slot) && !has_times(slot))?;
        let is_time = |(place, slot): (usize, &Slot)| {
            has_times(slot) && (is_receipt(slot) || (place == day + 1 && compact(&slot.heading) == "time"))
        };
        Some(Self { day, time: table.slots.iter().enumerate().position(is_time)? })
    }

    /// The two cells as one, if a line has both.
    pub fn joined(self, cells: &Cells) -> Option<Content> {
        let ((day, _), (time, _)) = cells[self.day].as_ref().zip(cells[self.time].as_ref())?;
        Some(Content::Text(format!("{} {}", day.text().trim(), time.text().trim())))
    }
}

impl TableReader<'_> {
    /// The round's closing date may settle whether a time of receipt has its day or its month first.
    pub(super) fn by_closing(&self, received: Answer, notices: &mut [Diagnostic]) -> Answer {
        let (proposed, closing) = (received.proposal.as_ref().map(|own| &own.value), self.file.terms.closing());
        let fits = |value: &&Value| {
            value.date().zip(closing).is_some_and(|(day, closing)| values::fits_closing(day, closing.date()))
        };
        let Some(value) = proposed.filter(fits) else { return received };
        if let Some(doubt) = notices.last_mut() {
            let cause = format!(
                "{} was read day first, since only that is near the closing date.",
                show::quoted(&received.text)
            );
            *doubt = Diagnostic { place: doubt.place.take(), ..Diagnostic::notice(cause) };
        }
        Said { value: Some(value.clone()), text: received.text.clone(), ..Said::default() }.at(received.cell)
    }
}
