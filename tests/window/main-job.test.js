import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, EXAMPLES, Key, pdfText, tenderdesk } from "./app.js";

test("from a new round, through import, a waiver and scoring, to a Confirmation and a statement", async (t) => {
  const app = await App.start(t);
  await app.type("Your name", "Panel chair");
  await app.review("start");

  await app.click("New round");
  await app.click("RERT medium notice");
  await app.type("Title", "Heatwave reserve");
  await app.click("Create round");
  await app.sees("Costs cannot be worked out without the contract period");
  for (const [label, text] of [
    ["Reference", "HW-1"],
    ["Closing time", "11/12/2026 4pm"],
    ["Contract start", "11 Jan 2027"],
    ["Contract end", "31/3/2027"],
    ["Name", "Example Buyer Ltd"],
    ["Address", "1 Example Street, Melbourne"],
    ["Office that signs", "Head of Procurement"],
  ]) {
    await app.type(label, text);
  }
  await app.click("VIC");
  await app.click("SA");
  await app.sees("Adelaide Cup Day");
  await app.review("new-round");
  await app.click("Create round");
  await app.pickFile("Save as", app.path("heatwave.tender"));
  await app.sees("Drop the responses here");
  await app.review("responses-empty");

  for (const [step, advice] of [
    ["Payments", "No contract to measure yet"],
    ["Capacity tests", "No facility yet"],
  ]) {
    await app.click(step);
    await app.sees(advice);
    await app.review(`${step.split(" ")[0].toLowerCase()}-empty`);
  }

  await app.click("Responses");
  await app.click("Import files");
  await app.pickFile("Import responses", join(EXAMPLES, "responses.csv"));
  await app.sees("12 new offers");
  await app.sees('"TBA" is not an amount');
  await app.review("import-review");
  await app.click("Import");
  await app.sees("Copperline Mining Ltd", ".grid");
  await app.review("responses");

  await app.click("Checks");
  await app.sees("Non-conforming (2)");
  await app.review("checks");
  await app.click("O10, Minimum size: Fail");
  await app.sees("Reserve is 4.8 MW, below the minimum of 5 MW.");
  await app.sees("responses.csv, I11");
  await app.review("check");
  await app.type("Reason", "Within 5% of the minimum", Key.ENTER);
  await app.sees("Non-conforming (1)");

  await app.click("O11, Usage price: Answer needed");
  await app.click("AD12");
  await app.sees("TBA", ".sheet .focus");
  await app.type("New value", "$7,250");
  await app.review("correct");
  await app.type("Reason", "Clarified by email", Key.ENTER);
  await app.sees("The usage charge is $7,250.00/MWh");
  await app.click("Close");

  await app.click("Scores");
  await app.click("Import scores");
  await app.pickFile("Import scores", join(EXAMPLES, "scores.csv"));
  await app.sees("Recorded 133 new scores");
  await app.type("O10, Reliability", "11", Key.ENTER);
  await app.sees("The score 11 is out of range");
  for (const name of ["A", "B", "C"]) {
    await app.choose("Scoring as", `Evaluator ${name}`);
    for (const criterion of ["Nature and location", "Reliability", "Departures", "Compliance"]) {
      await app.type(`O10, ${criterion}`, "10");
    }
  }
  await app.type("O03, Reliability", "8", Key.ESCAPE);
  await app.sees("The short delivery was a metering fault", ".side");
  await app.review("scores");
  await app.click("Ranking");
  await app.sees("Hilltop Data Centres", ".grid tbody tr:first-child");
  await app.review("ranking");

  await app.click("Documents");
  await app.sees("[Date of the RERT Panel Agreement]", "canvas");
  await app.review("document-draft");
  await app.type("Date of the RERT Panel Agreement", "1/10/2026");
  await app.sees("1 October 2026", "canvas");
  await app.review("document");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("confirmation.pdf"));
  await app.sees("Issued HW-1/D001");

  const confirmation = pdfText(app.path("confirmation.pdf"));
  // $52,000 over the 80 days from 11 January to 31 March.
  for (const words of [
    "Hilltop Data Centres Pty Ltd",
    "4.8 MW",
    "$650.00 per day",
    "$5,200.00 per MWh",
    "Schedule 3",
    "1 October 2026",
    "Head of Procurement",
  ]) {
    assert.ok(confirmation.includes(words), `the Confirmation should say "${words}": ${confirmation}`);
  }
  assert.ok(!confirmation.includes("DRAFT"));

  await app.click("Payments");
  await app.click("Record an event");
  await app.type("Start", "12/1/2027 4pm");
  await app.type("End", "5pm");
  await app.type("Level", "4.8");
  await app.type("Instruction issued", "3pm", Key.ENTER);
  await app.sees("Awaits meter data");
  await app.review("payments-waiting");
  await app.click("Go to meter data");
  await app.sees("No meter data yet");
  await app.review("meter-data-empty");
  writeFileSync(
    app.path("export.csv"),
    "NMI,Interval start,Export (kWh),Quality\nVSMP010001,12/1/2027 16:00,2400,A\nVSMP010001,12/1/2027 16:30,2450,A\n",
  );
  await app.click("Add meter files");
  await app.pickFile("Add meter files", app.path("export.csv"));
  await app.sees("VSMP010001/B1");
  await app.click("Statements");
  await app.click("Issue the statement for 10 Jan 2027");
  await app.type("Date of the document", "20/1/2027");
  await app.sees("20 January 2027", "canvas");
  await app.review("statement");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("statement.pdf"));
  await app.sees("Issued HW-1/S001");
  // Six days at $650 and 4.8 MWh at $5,200, with GST.
  assert.match(pdfText(app.path("statement.pdf")), /Payable to the supplier \$31,746\.00/);

  await app.click("History");
  await app.sees('Waived the check "Minimum size" for O10');
  await app.review("history");
  const { history } = JSON.parse(tenderdesk("history", app.path("heatwave.tender"), "--json"));
  assert.deepEqual([...new Set(history.map((line) => line.stamp.who))], ["Panel chair"]);
});
