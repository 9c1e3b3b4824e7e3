//! A settlement's workings. Totals and deliveries are formulas over the readings, so that Excel can check them.

use rust_xlsxwriter::Workbook;
use tenderdesk_documents::sheet::{Entry, FIRST_ROW, Shown, TableSheet, Written, address, column, save};
use tenderdesk_model::{Exact, Result, show};
use tenderdesk_settlement::{Activation, Charge, Contract, Interval, Settlement};

const CHARGES: [Charge; 5] =
    [Charge::Availability, Charge::PreActivation, Charge::Usage, Charge::Activation, Charge::Termination];

pub fn settlement_workbook(title: &str, contract: &Contract, settlement: &Settlement) -> Result<Vec<u8>> {
    save(|workbook| {
        periods(workbook, title, contract, settlement)?;
        lines(workbook, settlement)?;
        intervals(workbook, contract, settlement)?;
        days(workbook, settlement)?;
        notes(workbook, settlement)
    })
}

fn measured(settlement: &Settlement) -> impl Iterator<Item = &Activation> {
    settlement.activations.iter().chain(&settlement.tests)
}

fn periods(workbook: &mut Workbook, title: &str, contract: &Contract, settlement: &Settlement) -> Written {
    let names = CHARGES.map(Charge::name).into_iter().chain(["GST", "Total", "Set-off"]);
    let money = names.map(|name| column(name, 16, Shown::DOLLARS));
    let columns: Vec<_> = [column("Week from", 14, Shown::Date)]
        .into_iter()
        .chain(money)
        .chain([column("Standing", 14, Shown::Text)])
        .collect();
    let mut sheet = TableSheet::new(workbook, "Billing periods", &format!("{title}, as now known."), &columns, 1)?;
    for period in &settlement.periods {
        let (own, row) = (period.amounts, sheet.row + 1);
        let charge = |(charge, amount): (Charge, Exact)| {
            Entry::Formula(
                format!("=ROUND(SUMIFS(Charges!G:G,Charges!A:A,A{row},Charges!B:B,\"{}\"),2)", charge.name()),
                amount,
            )
        };
        let charges = CHARGES
            .into_iter()
            .zip([own.availability, own.pre_activation, own.usage, own.activation, own.termination])
            .map(charge);
        let gst = Entry::Formula(format!("=ROUND(SUM(B{row}:F{row})*{},2)", contract.gst()), own.gst);
        let rest = [
            gst,
            Entry::Formula(format!("=SUM(B{row}:G{row})"), own.total),
            charge((Charge::SetOff, own.set_off)),
            period.provisional.then_some("Provisional").into(),
        ];
        sheet.add([period.dates.start.into()].into_iter().chain(charges).chain(rest))?;
    }
    let total =
        Entry::Formula(format!("=SUM({}:{})", address(FIRST_ROW, 7), address(sheet.row - 1, 7)), settlement.total);
    sheet.add([Entry::from("Total")].into_iter().chain((0..6).map(|_| Entry::Empty)).chain([total]))
}

fn lines(workbook: &mut Workbook, settlement: &Settlement) -> Written {
    let columns = [
        column("Week from", 14, Shown::Date),
        column("Charge", 17, Shown::Text),
        column("For", 70, Shown::Text),
        column("Quantity", 12, Shown::Plain),
        column("Unit", 12, Shown::Text),
        column("Rate", 13, Shown::DOLLARS),
        column("Amount", 15, Shown::DOLLARS),
        column("Clause", 30, Shown::Text),
    ];
    let mut sheet = TableSheet::new(
        workbook,
        "Charges",
        "Without GST, and unrounded. What is not paid has a rate of zero.",
        &columns,
        1,
    )?;
    for (period, line) in
        settlement.periods.iter().flat_map(|period| period.lines.iter().map(move |line| (period, line)))
    {
        let amount = Entry::Formula(format!("=D{0}*F{0}", sheet.row + 1), line.amount);
        sheet.add([
            period.dates.start.into(),
            line.charge.name().into(),
            line.text.as_str().into(),
            line.quantity.into(),
            line.unit.into(),
            line.rate.into(),
            amount,
            line.clause.into(),
        ])?;
    }
    Ok(())
}

fn interval(row: u32, generates: bool, own: &Activation, interval: &Interval, is_instructed: bool) -> Vec<Entry> {
    let (selected, line) = (&interval.selected_mwh, row + 1);
    let unadjusted = match selected.len() {
        0 => interval.unadjusted_mwh.into(),
        count => Entry::Formula(
            format!("=AVERAGE({}:{})", address(row, 10), address(row, 9 + count)),
            interval.unadjusted_mwh,
        ),
    };
    let mut entries =
        vec![Entry::Moment(own.start.0), Entry::Moment(interval.start.0), interval.metered_mwh.into(), unadjusted];
    entries.extend(match is_instructed {
        true => [
            own.adjustment_mwh.into(),
            Entry::Formula(format!("=D{line}+E{line}"), interval.baseline_mwh),
            interval.instructed_mwh.into(),
            Entry::Formula(
                format!("=MAX(0,MIN(G{line},{}(F{line}-C{line})))", if generates { "-" } else { "" }),
                interval.delivered_mwh,
            ),
            interval.paid_mwh.into(),
            interval.result().into(),
        ],
        false => std::array::from_fn(|place| (place == 5).then_some("Gives the adjustment").into()),
    });
    entries.into_iter().chain(selected.iter().map(|mwh| (*mwh).into())).collect()
}

fn intervals(workbook: &mut Workbook, contract: &Contract, settlement: &Settlement) -> Written {
    let figures =
        ["Metered", "Unadjusted baseline", "Adjustment", "Adjusted baseline", "Instructed", "Delivered", "Paid for"];
    let days = measured(settlement).map(|own| own.selected_days.len()).max().unwrap_or(0);
    let mut columns =
        vec![column("Activation or test", 21, Shown::Moment), column("Half hour from", 21, Shown::Moment)];
    columns.extend(figures.map(|name| column(name, 12, Shown::Fine)));
    columns.push(column("Result", 24, Shown::Text));
    columns.extend((1..=days).map(|day| column(format!("Selected day {day}"), 10, Shown::Fine)));
    let mut sheet = TableSheet::new(
        workbook,
        "Intervals",
        "Megawatt-hours, in market time. The sheet Days numbers the selected days.",
        &columns,
        2,
    )?;
    for own in measured(settlement) {
        for (one, is_instructed) in
            own.lead_in.iter().map(|one| (one, false)).chain(own.intervals.iter().map(|one| (one, true)))
        {
            sheet.add(interval(sheet.row, contract.generates(), own, one, is_instructed))?;
        }
    }
    Ok(())
}

fn days(workbook: &mut Workbook, settlement: &Settlement) -> Written {
    let columns = [
        column("Activation or test", 21, Shown::Moment),
        column("Day", 14, Shown::Date),
        column("Standing", 44, Shown::Text),
        column("Selected day", 10, Shown::Whole),
        column("Readings", 80, Shown::Text),
    ];
    let mut sheet = TableSheet::new(
        workbook,
        "Days",
        "Each day that was selected or passed over, and where its readings are.",
        &columns,
        2,
    )?;
    for own in measured(settlement) {
        for day in &own.days {
            let place = own.selected_days.iter().position(|date| *date == day.date);
            let source = place.map(|place| own.selected_sources[place].as_str());
            sheet.add([
                Entry::Moment(own.start.0),
                day.date.into(),
                day.why.words().into(),
                place.map(|place| Exact::from(place + 1)).into(),
                source.into(),
            ])?;
        }
        sheet.add([
            Entry::Moment(own.start.0),
            own.start.0.date().into(),
            "The activation's own day".into(),
            Entry::Empty,
            own.source.as_str().into(),
        ])?;
    }
    Ok(())
}

fn notes(workbook: &mut Workbook, settlement: &Settlement) -> Written {
    let columns = [
        column("About", 36, Shown::Text),
        column("Working", 110, Shown::Text),
        column("Clause or setting", 30, Shown::Text),
    ];
    let mut sheet =
        TableSheet::new(workbook, "Workings", "Each step, right, warning and reading of the contract.", &columns, 1)?;
    let mut add = |about: &str, text: &str, clause: &str| sheet.add([about, text, clause].map(Entry::from));
    for own in measured(settlement) {
        own.workings.iter().try_for_each(|step| add(&show::date_time(own.start.0), &step.text, step.clause))?;
    }
    settlement
        .stopped
        .iter()
        .try_for_each(|own| add(&show::date_time(own.start.0), &own.problem.to_string(), "Not measured"))?;
    settlement.amendments.iter().try_for_each(|step| add("Amendment", &step.text, step.clause))?;
    settlement.rights.iter().try_for_each(|right| add("Right", &right.text, right.clause))?;
    settlement.liability_cap.iter().try_for_each(|step| add("Liability", &step.text, step.clause))?;
    settlement.warnings.iter().try_for_each(|warning| add("Warning", &warning.to_string(), ""))?;
    settlement.readings.iter().try_for_each(|reading| add("Reading", &reading.text, reading.setting))
}
