import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, Key, pdfText, sample, tenderdesk } from "./app.js";

const SETTINGS = `rulebook = "general"
title = "Grounds maintenance"
closing = 2099-07-01T14:00:00+10:00
buyer = { name = "Example Borough", address = "1 High Street", signatory = "Clerk", email = "tenders@example.com" }
`;

function round(folder) {
  writeFileSync(join(folder, "round.toml"), SETTINGS);
  tenderdesk("new", join(folder, "r.tender"), "--from", join(folder, "round.toml"));
  return join(folder, "r.tender");
}

test("an invitation is issued, and a change to it goes out in an addendum", async (t) => {
  const app = await App.start(t, round);
  const issue = async (name) => {
    await app.click("Issue and save");
    await app.pickFile("Save as", app.path(name));
    await app.sees(`saved it as ${name}`);
    return pdfText(app.path(name)).replace(/\s+/g, " ");
  };
  await app.click("Documents");
  await app.type("What is sought", "Mowing of twelve parks");
  await app.type("Who takes questions", "The clerk");
  await app.sees("Mowing of twelve parks", ".pdf");
  await app.review("papers-invitation");
  assert.match(await issue("invitation.pdf"), /1 July 2099/);

  await app.click("Round");
  await app.type("Closing time", "8/7/2099 2:00 pm");
  await app.sees("no longer agrees with its invitation on Closing time");
  await app.click("Questions");
  await app.click("Record a question");
  await app.type("Who asked", "Alder");
  await app.type("Question", "Is there a site visit?", Key.ENTER);
  await app.click("Answer it");
  await app.type("Answer", "There is none.", Key.ENTER);
  await app.sees("There is none.", "main");
  await app.review("papers-questions");
  tenderdesk("addendum", app.path("r.tender"), "The round closes a week later.", "--date", "1/6/2099");

  await app.click("Documents");
  await app.choose("Document", "Addendum");
  await app.sees("a week later", ".pdf");
  assert.match(await issue("addendum.pdf"), /Addendum 1.*8 July 2099.*There is none/);
});

function activated(folder) {
  const path = sample(folder);
  const set = (...pairs) => pairs.flatMap((pair) => ["--set", pair]);
  const out = join(folder, "c.pdf");
  tenderdesk("doc", "confirmation", path, "--offer", "O02", ...set("agreement_date=1/10/2026"), "--out", out);
  const times = set("start=13/1/2027 3pm", "end=4pm", "mw=12", "issued=1pm");
  tenderdesk("contract", "event", path, "RES-2027-01/D001", "activation", ...times);
  return path;
}

test("a notice starts from its event, and the report takes wording of the buyer's own", async (t) => {
  const app = await App.start(t, activated);
  await app.click("Payments");
  await app.choose("Contract", "RES-2027-01/D001");
  await app.click("Events");
  await app.click("Notice of event 1");
  await app.sees("3:00 pm on 13 January 2027", "dialog .pdf");
  await app.review("papers-notice");
  await app.press(Key.ESCAPE);

  await app.click("Documents");
  await app.choose("Document", "Evaluation report");
  await app.click("Wording");
  await app.type("Wording", `For the board${Key.ENTER}${Key.ENTER}{{ report.body }}`);
  await app.sees("For the board", ".pdf");
  await app.review("papers-report-wording");
});
