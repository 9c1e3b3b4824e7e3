import assert from "node:assert/strict";
import { appendFileSync, copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, Key, ROOT, eventually, pdfText, tenderdesk } from "./app.js";

const SAMPLE = join(ROOT, "examples/summer-reserve");
const PASSPHRASE = "four unrelated words here";

function sealedRound(folder) {
  const [settings, round] = [join(folder, "round.toml"), join(folder, "r.tender")];
  copyFileSync(join(SAMPLE, "round.toml"), settings);
  appendFileSync(settings, "\n[probity]\ndeclarations = true\nsealed_prices = true\n");
  tenderdesk("new", round, "--from", settings);
  tenderdesk("import", round, join(SAMPLE, "responses.csv"));
  for (const name of ["A", "B", "C"]) tenderdesk("declare", round, "--evaluator", `Evaluator ${name}`);
  tenderdesk("scores", "import", round, join(SAMPLE, "scores.csv"));
  return round;
}

test("a pack goes out and comes back, and the chair moderates, locks, awards and reports", async (t) => {
  const app = await App.start(t, sealedRound);
  await app.click("Award");
  await app.sees("They open when the technical scores are locked");
  await app.click("Scores");
  await app.click("Panel");
  await app.click("Send a pack");
  await app.type("Evaluator", "Evaluator D");
  await app.type("New passphrase", PASSPHRASE);
  await app.type("The same again", PASSPHRASE);
  await app.review("send-pack");
  await app.click("Save…");
  await app.pickFile("Save as", app.path("d.tenderpack"));
  await app.sees("Saved 11 offers for Evaluator D");

  await app.click("Close round");
  await app.click("Open a round");
  await app.pickFile("Open a round", app.path("d.tenderpack"));
  await app.type("Passphrase", "not the right one", Key.ENTER);
  await app.sees("does not open it");
  await app.type("Passphrase", PASSPHRASE, Key.ENTER);
  await app.click("Declare conflicts");
  await app.click("Kite Demand");
  await app.review("declare");
  await app.click("Declare the conflict");
  await app.type("Score for Reliability", "1");
  await app.type("Reason for Reliability", "No test since the rebuild");
  await app.sees("1 of 36 scores given");
  assert.doesNotMatch(await app.text(), /Kite|\$/);
  await app.review("pack");
  await app.click("Save return");
  await app.pickFile("Save as", app.path("d.tenderreturn"));
  await app.sees("Saved d.tenderreturn");
  await app.click("Close pack");
  await app.sees("d.tenderpack", ".recent");
  assert.doesNotMatch(await app.text(".recent button:first-of-type"), /summer reserve/);

  await app.click("Sample: summer");
  await app.click("Scores");
  await app.click("Panel");
  await app.click("Merge returns");
  await app.pickFile("Merge returns", app.path("d.tenderreturn"));
  await app.sees("1 new score");
  await app.review("merge");
  await app.click("Merge");
  await app.sees("Conflict with Kite", "table");
  await app.review("panel");
  await app.click("Moderation");
  await app.review("moderation");
  await app.click("Only spreads");
  await app.click("Reliability");
  await app.sees("No test since the rebuild");
  await app.type("Consensus score", "6");
  await app.type("Reason", "A test certificate was found");
  await app.review("consensus");
  await app.click("Record consensus");
  await app.click("Lock scores");
  await app.sees("Evaluator D has not finished");
  await app.click("Lock");
  await app.giveReason("Evaluator D is on leave");

  await app.click("Award");
  await app.sees("No cheaper combination does as well.");
  await app.review("award");
  await app.choose("Force O04", "Keep out");
  await app.sees("than the recommendation");
  await app.click("Record the decision");
  await app.click("Record");
  await app.sees("A reason for departing from the recommendation is needed");
  await app.type("Reason", "O04's licence is under review", Key.ENTER);
  await app.sees("Decided");
  await app.review("decided");
  await app.click("How firm");
  await app.sees("is weighted 25");
  await app.review("firmness");
  await app.click("Warnings");
  await app.review("warnings");

  await app.click("Documents");
  await app.choose("Document", "Evaluation report");
  await app.sees("departs from the recommendation", "canvas");
  await app.review("report");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("report.pdf"));
  await eventually("the report", () => existsSync(app.path("report.pdf")));
  const [hash] = /[0-9a-f]{64}/.exec(pdfText(app.path("report.pdf")));
  await app.click("History");
  await app.click("Verify");
  await app.type("A hash noted earlier", hash, Key.ENTER);
  await app.sees("nothing up to there has changed");
  await app.review("verify");
});

test("a clarification corrects a value, a locked weight needs a reason, and a passphrase encrypts the round", async (t) => {
  const app = await App.start(t, (folder) => {
    tenderdesk("sample", join(folder, "r.tender"));
    return join(folder, "r.tender");
  });
  await app.click("Questions");
  await app.click("Ask");
  await app.choose("Offer", "O11");
  await app.choose("About the answer", "Usage charge");
  await app.type("Question", "What is your usage charge?");
  await app.type("Due date", "18/12/2026");
  await app.review("ask");
  await app.click("Register");
  await app.click("Record the answer");
  await app.type("The tenderer's answer", "It is $7,250/MWh.");
  await app.type("New value of", "7250", Key.ENTER);
  await app.sees("The status of O11 is now: conforming");
  await app.click("Record a departure");
  await app.choose("Offer", "O02");
  await app.type("Departure", "Cap liability at the contract value", Key.ENTER);
  await app.click("Record an addendum");
  await app.choose("Number", "Addendum 1");
  await app.type("Date issued", "1/12/2026");
  await app.type("Summary", "Site visits", Key.ENTER);
  await app.click("Disqualify");
  await app.choose("Offer", "O08");
  await app.type("Reason", "Approached a panel member", Key.ENTER);
  await app.sees("Reinstate");
  await app.review("registers");

  await app.click("Round");
  await app.type("Weight of Reliability", "30");
  await app.sees("Scoring has started");
  await app.review("reopen");
  await app.type("Reason", "Addendum 1 changed it", Key.ENTER);
  await app.sees("Changes are saved");
  await app.type("Need in VIC", "70");
  await app.sees("saved once you give a reason");
  await app.review("need");
  await app.type("Reason", "A new forecast", Key.ENTER);
  await app.sees("Changes are saved");
  await app.click("Passphrase");
  await app.type("New passphrase", PASSPHRASE);
  await app.type("The same again", PASSPHRASE, Key.ENTER);
  await app.sees("r.tender (protected)");
  for (const file of ["r.tender", "data/org.tenderdesk.desktop/preferences.json"]) {
    assert.ok(!readFileSync(app.path(file), "latin1").includes("summer reserve"), file);
  }
});
