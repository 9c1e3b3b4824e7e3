import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, Key, tenderdesk } from "./app.js";

const FILES = {
  "round.toml":
    "title = 'Cleaning'\nrulebook = 'general'\n[weights]\nmethod = 40\nprice = 60\n[probity]\nsealed_prices = true",
  "bids.csv": "Offer ID,Tenderer,Price\nA,Alpha Pty Ltd,481700\nB,Beta Pty Ltd,481700\nC,Gamma Pty Ltd,566300",
  "scores.csv": "offer,criterion,evaluator,score\nA,method,One,7\nB,method,One,7\nC,method,One,6\nC,method,Two,6",
};

function level(folder) {
  const path = (name) => join(folder, name);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(path(name), text);
  tenderdesk("new", path("r.tender"), "--from", path("round.toml"));
  tenderdesk("import", path("r.tender"), path("bids.csv"));
  tenderdesk("scores", "import", path("r.tender"), path("scores.csv"));
  tenderdesk("ask", path("r.tender"), "A", "Does 481.7k include consumables?", "--due", "2027-02-01");
  return path("r.tender");
}

test("a sealed price is masked, an unfinished panel needs a reason, and a tie needs a choice", async (t) => {
  const app = await App.start(t, level);
  await app.click("Questions");
  await app.sees("Does [sealed] include consumables?");
  await app.review("sealed-register");

  await app.click("Scores");
  await app.click("Lock scores");
  await app.click("Lock");
  await app.sees("Give a reason");
  await app.review("reason");
  await app.press(Key.ESCAPE);
  await app.sees("Nothing was changed");
  assert.doesNotMatch(tenderdesk("history", app.path("r.tender")), /Locked/);
  await app.click("Lock");
  await app.giveReason("Two is on leave");
  await app.sees("Unlock scores");

  await app.click("Award");
  await app.sees("A and B are level in first place. Two has not finished scoring A and B.");
  await app.review("level");
  await app.click("Record the decision");
  await app.type("Reason", "Drawn by lot", Key.ENTER);
  await app.sees("No offer is chosen");
  await app.choose("Offer", "B, Beta");
  await app.review("choice");
  await app.click("Record");
  await app.sees("an award to B");
  assert.match(
    tenderdesk("history", app.path("r.tender")),
    /Two is on leave[^]*Awarded B, chosen where the result was level/,
  );
});
