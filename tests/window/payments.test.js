import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, EXAMPLES, Key, eventually, pdfText, sample, tenderdesk } from "./app.js";

test("a shortfall in delivery changes an issued period, and its replacement carries interest", async (t) => {
  const app = await App.start(t, sample);
  await app.click("Payments");
  await app.sees("323,730.00");
  await app.review("payments");
  await app.click("323,730.00");
  await app.sees("Activation at 4:00 pm on 24 November 2026", "dialog");
  await app.review("charges");
  await app.press(Key.ESCAPE);

  await app.click("Record an event");
  await app.type("Start", "9/12/2026 4:30 pm");
  await app.type("End", "6:30 pm");
  await app.type("Level", "12");
  await app.type("Instruction issued", "4:15 pm");
  await app.review("record-event");
  await app.click("Record");
  await app.sees("Its notice was 15 minutes, and the lead time is 30 minutes.");
  await app.click("Dismiss");
  await app.sees("Down $278.46");
  await app.sees("stands as issued, but the week from 22 November 2026 now comes to $278.46 less.");
  await app.review("payments-changed");
  await app.click("Events");
  await app.sees("It had no pre-activation.");
  await app.review("events");
  await app.click("Activations");
  await app.sees("RRMSE");
  await app.review("activation");
  await app.click("Meter data");
  await app.click("Gaps or substitutes");
  await app.sees("19 Aug 2026 2:00 am", "dialog");
  await app.press(Key.ESCAPE);
  await app.review("meter-data");
  await app.click("Rights and notes");
  await app.sees("The provider must repay");
  await app.review("rights");

  await app.click("Record an event");
  await app.choose("What", "Bank bill rate");
  await app.type("From", "1/12/2026");
  await app.type("Rate", "4.1", Key.ENTER);
  await app.sees("Events (5)");
  await app.click("Statements");
  await app.click("Replace the statement for 22 Nov 2026");
  await app.type("Date of the document", "15/1/2027");
  await eventually("the preview", () => app.find("//*[self::canvas or self::img]"));
  await app.review("replacement");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("replacement.pdf"));
  await app.sees("Issued RES-2027-01/S001");
  assert.match(pdfText(app.path("replacement.pdf")), /which replaces RES-2027-01\/S001.*at 4\.1% a year/);
  await app.click("Export workings");
  await app.pickFile("Save as", app.path("workings.xlsx"));
  await eventually("the workbook", () => existsSync(app.path("workings.xlsx")));

  await app.click("Terms");
  await app.choose("A failure counts from half-way back", "No");
  await app.review("terms");
  await app.click("Save");
  await app.click("Rights and notes");
  await app.sees("A failure without notice counts from its own day.");

  await app.click("Responses");
  await app.click("O02");
  await app.click("Meter history");
  await app.click("Load meter history");
  await app.pickFile("Choose the meter history", join(EXAMPLES, "meter.csv"));
  await app.sees("Load covers the offer");
  await app.review("meter-history");
});

test("a test is measured, an instruction starts inside an interval, and force majeure excuses it", async (t) => {
  const app = await App.start(t, sample);
  await app.click("Payments");
  await app.click("Record an event");
  await app.choose("What", "Test");
  await app.type("Time of the test", "9/12/2026 4:30 pm");
  await app.type("Or its end", "6:30 pm");
  await app.review("record-metered-test");
  await app.click("Record");
  await app.click("Activations");
  await app.sees("which is its result");
  await app.review("metered-test");
  await app.click("Prepare its replacement");
  await app.sees("Replacement statement", "dialog");
  await app.press(Key.ESCAPE);

  await app.click("Record an event");
  await app.type("Start", "10/12/2026 4:45 pm");
  await app.type("End", "6 pm");
  await app.type("Level", "8");
  await app.type("Instruction issued", "3 pm", Key.ENTER);
  await app.sees("instructed only in part");
  await app.sees("Failed");
  await app.click("Dismiss");
  await app.click("Record an event");
  await app.choose("What", "Force majeure");
  await app.type("From", "10/12/2026");
  await app.type("To", "11/12/2026");
  await app.type("Reason", "The site was flooded.", Key.ENTER);
  await app.sees("Excused by force majeure");
  await app.review("force-majeure");
});

test("an unregistered provider's month is invoiced", async (t) => {
  const terms = [
    "provider=Harbour Pumping",
    "abn=51824753556",
    "start=1/2/2027",
    "end=1/6/2027",
    "msq_mw=4",
    "availability_price=10",
    "activation_price=100",
    "unregistered=yes",
  ].flatMap((term) => ["--set", term]);
  const app = await App.start(t, (folder) => {
    const path = join(folder, "r.tender");
    tenderdesk("new", path, "--from", join(EXAMPLES, "round.toml"));
    tenderdesk("contract", "new", path, "--rulebook", "ncess-minimum-demand", ...terms);
    return path;
  });
  await app.click("Payments");
  await app.sees("9,504.00");
  await app.click("Issue the statement for Feb 2027");
  await app.type("Date of the document", "8/4/2027");
  await eventually("the preview", () => app.find("//*[self::canvas or self::img]"));
  await app.review("invoice");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("invoice.pdf"));
  await app.sees("Payable 14 Apr 2027");
  await app.review("invoices");
  assert.match(pdfText(app.path("invoice.pdf")), /February 2027: the weeks from 31 January 2027.*\$9,504\.00/);
});

test("a facility is registered, verified from its running, tested, and given notice", async (t) => {
  const app = await App.start(t, sample);
  await app.click("Capacity tests");
  await app.sees("Second test");
  await app.review("capacity");
  await app.click("Record a test");
  await app.choose("What", "Observation");
  await app.click("Take readings from files");
  await app.pickFile("Choose the readings", join(EXAMPLES, "output.csv"));
  await app.type("Date", "15/12/2026");
  await app.choose("Fuel", "gas");
  await app.review("record-test");
  await app.click("Record");
  await app.sees("of 48 half hours searched");
  await app.click("Notice for 8 Dec 2026");
  await eventually("the preview", () => app.find("//*[self::canvas or self::img]"));
  await app.review("test-notice");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("notice.pdf"));
  await app.sees("Issued RES-2027-01/T001");
  assert.match(pdfText(app.path("notice.pdf")), /80 MW, becoming 78\.52 MW on 12 December 2026/);
  await app.click("Quarterly list");
  await app.type("Any day", "1/12/2026", Key.ENTER);
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("list.pdf"));
  await app.sees("Issued RES-2027-01/T002");
  assert.match(pdfText(app.path("list.pdf")), /A network outage put it back/);

  await app.click("Record a test");
  await app.choose("What", "New temperature curve");
  await app.type("From", "1/4/2027");
  await app.type("Temperature dependence curve", "0: 100; 41: 80");
  await app.review("record-curve");
  await app.click("Record");
  await app.click("Records");
  await app.sees("From 1 April 2027 the temperature curve is 100 MW at 0 °C and 80 MW at 41 °C.");

  await app.click("Register a facility");
  await app.type("Name", "Orchard programme");
  await app.choose("Kind", "Demand side programme");
  await app.type("Credits originally", "20");
  await app.review("register-facility");
  await app.press(Key.ENTER);
  await app.sees("does not give its relevant demand", "dialog");
  await app.type("Relevant demand", "50", Key.ENTER);
  await app.sees("Demand side programme, holding 20 MW");
  await app.click("Record a test");
  await app.choose("What", "Verification");
  await app.type("Date", "14/10/2026");
  await app.type("Load in each", "48.1, 49");
  await app.type("Notice given", "9/10/2026", Key.ENTER);
  await app.sees("One more verification can restore them.", "main");
  await app.click("Credits");
  await app.sees("16 Oct 2026");
  await app.review("credits");
  const { tests } = JSON.parse(tenderdesk("capacity", app.path("r.tender"), "--facility", "F2", "--json"));
  assert.deepEqual([tests[0].outcome, tests[0].credits_after], ["failed", "0"]);
});
