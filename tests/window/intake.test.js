import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, Key, tenderdesk } from "./app.js";

test("a general round is set up in the form, and its responses are mapped, revised and entered by hand", async (t) => {
  const app = await App.start(t, (folder) => {
    mkdirSync(join(folder, "in"));
    writeFileSync(
      join(folder, "in/1 bids.csv"),
      "Bids\n\nRef,Firm,Our price to you,Delivery weeks\nA,<script>Alpha,$900,4\nB,Beta,800,9\n",
    );
    writeFileSync(join(folder, "in/2 broken.xlsx"), "PK\x03\x04");
    writeFileSync(join(folder, "revised.csv"), "Ref,Firm,Our price to you,Delivery weeks\nB,Beta,850,5\n");
  });
  await app.click("New round");
  await app.click("General purchase");
  await app.type("Title", "Generators");
  await app.type("Name of a new field", "Delivery weeks", Key.ENTER);
  await app.type("Name of a new check", "Quick delivery", Key.ENTER);
  await app.type("Quick delivery: At most", "6");
  await app.review("general-round");
  await app.click("Create round");
  await app.pickFile("Save as", app.path("g.tender"));

  await app.click("Import a folder");
  await app.pickFile("Import a folder", app.path("in"));
  await app.sees("whose meaning has not been confirmed");
  await app.review("mapping");
  await app.choose("Meaning of Ref", "Offer label");
  await app.choose("Meaning of Ref", "Offer ID");
  await app.click("It means Price");
  await app.sees("2 new offers, 1 file left out");
  await app.sees("4 read");
  await app.click("Import");
  await app.sees("<script>Alpha", ".grid");
  await app.sees("Non-conforming", ".grid");

  await app.click("Import files");
  await app.pickFile("Import responses", app.path("revised.csv"));
  await app.sees("that file's mapping was used");
  await app.sees("Price: $800.00 → $850.00");
  await app.type("Received", "11/12/2026 3pm");
  await app.sees("3:00 pm on 11 December 2026");
  await app.review("revision");
  await app.click("Import");
  await app.giveReason("Received before closing");
  await app.click("Revised");
  await app.sees("Superseded");
  await app.click("Attach files");
  await app.pickFile("Attach evidence", app.path("in/1 bids.csv"));
  await app.sees("Attached 1 new file");
  await app.review("versions");
  await app.click("Close");

  await app.click("Enter by hand");
  await app.type("Tenderer", "Gamma");
  await app.review("by-hand");
  await app.click("Offer");
  await app.type("Delivery weeks", "2");
  await app.click("Prices");
  await app.type("Price", "$825");
  await app.click("Add offer");
  await app.sees("Added offer O01");
  const { ranking } = JSON.parse(tenderdesk("rank", app.path("g.tender"), "--json"));
  assert.deepEqual(
    ranking.map(({ tenderer }) => tenderer),
    ["Gamma", "Beta", "<script>Alpha"],
  );
});

test("thousands of offers sort and scroll, with only the rows in view drawn", async (t) => {
  const app = await App.start(t, (folder) => {
    const rows = Array.from({ length: 3000 }, (_, n) => `${n + 1},Tenderer ${n + 1},${((n * 7919) % 3000) + 1}`);
    writeFileSync(join(folder, "bids.csv"), ["Offer ID,Tenderer,Price", ...rows].join("\n"));
    writeFileSync(join(folder, "round.toml"), "title = 'Many'\nrulebook = 'general'");
    tenderdesk("new", join(folder, "r.tender"), "--from", join(folder, "round.toml"));
    tenderdesk("import", join(folder, "r.tender"), join(folder, "bids.csv"));
    return join(folder, "r.tender");
  });
  await app.sees("3,000 offers");
  await app.click("Price ($)");
  await app.click("Price ($)");
  await app.sees("3,000.00", ".grid tbody tr:first-child");
  await app.driver.executeScript("document.querySelector('.grid').scrollTop = 1e9");
  await app.sees("1Tenderer 11.00", ".grid tbody tr:last-child");
  assert.ok((await app.text(".grid tbody tr")).split("\n").length < 80);

  await app.click("Documents");
  await app.sees("Narrow the list to see the rest");
  await (await app.find("//input[@aria-label='Narrow the list']")).sendKeys("erer 2999");
  await app.sees("2999, Tenderer 2999", "select");
  await app.review("long-list");
});
