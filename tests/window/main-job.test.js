import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { App, Key, ROOT, pdfText, tenderdesk } from "./app.js";

const SAMPLE = join(ROOT, "examples/summer-reserve");

test("from a new round, through import, a waiver and scoring, to a saved Confirmation", async (t) => {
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

  await app.click("Import files");
  await app.pickFile("Import responses", join(SAMPLE, "responses.csv"));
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
  await app.pickFile("Import scores", join(SAMPLE, "scores.csv"));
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

  await app.click("History");
  await app.sees('Waived the check "Minimum size" for O10');
  await app.review("history");
  const { history } = JSON.parse(tenderdesk("history", app.path("heatwave.tender"), "--json"));
  assert.deepEqual([...new Set(history.map((line) => line.stamp.who))], ["Panel chair"]);
});
