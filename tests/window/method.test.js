import assert from "node:assert/strict";
import { test } from "node:test";

import { App, Key } from "./app.js";

test("the sample purchase goes from its method to a debrief", async (t) => {
  const app = await App.start(t);
  await app.review("method-start");
  await app.click("Sample purchase");
  await app.sees("Depot cleaning 2027", ".rail");

  await app.click("Round");
  await app.sees("one quality point is worth", "[role=note]");
  await app.click("More about Staffing");
  await app.review("method-criterion");
  await app.click("Cancel");
  await app.review("method-criteria");
  await app.click("Items from Excel");
  await app.type("Cells copied", ["Item,Description,Unit,Quantity", "A,Mow,ha,1", "A,Prune,ha,2"].join(Key.RETURN));
  await app.click("Use these");
  await app.sees("appears twice", "dialog[open]");
  await app.click("Cancel");
  await app.review("method-schedule");

  await app.click("Scores");
  await app.click("Ranking");
  await app.sees("below the minimum of 5", ".left-out");
  await app.review("method-ranking");
  await app.click("Rates");
  await app.sees("High", ".grid");
  await app.review("method-rates");
  await app.choose("Lot", "2");
  await app.click("690.00");
  await app.click("Rule on the schedule");
  await app.choose("A wrong amount", "The rates stand");
  await app.type("Reason", "Clause 12: rates prevail", Key.ENTER);
  await app.sees("the total is corrected", ".workings");
  await app.click("Adjust the price");
  await app.type("Amount to add", "1,500");
  await app.type("Reason", "Consumables are not included", Key.ENTER);
  await app.sees("Consumables are not included", ".workings");
  await app.review("method-workings");
  await app.click("Close");

  await app.click("Shortlist");
  for (const offer of ["O01", "O02", "O03", "O04"]) await app.click(offer);
  await app.type("Reason", "The two best tenderers", Key.ENTER);
  await app.click("Ranking");
  await app.sees("not taken on to the shortlist", ".left-out");

  await app.click("Award");
  await app.click("Ways to award");
  await app.sees("4% off O01 and O02");
  await app.sees("At most 1 lot each");
  await app.review("method-award");
  await app.click("Record the decision");
  await app.press(Key.ENTER);
  await app.click("Recommendation");
  await app.sees("an award to O01, O02");

  await app.click("Documents");
  await app.choose("Document", "Debrief");
  await app.choose("For the offer", "O03");
  await app.type("Provider's address", "2 Example Lane");
  await app.sees("A supervisor is on site daily", "main");
  await app.review("method-debrief");
  assert.doesNotMatch(await app.text(".pdf"), /Banksia/);
});
