// Follows docs/purchase.md, by the words that it tells the reader to look for.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import test from "node:test";

import { App, Key, pdfText } from "./app.js";

test("the manual's purchase runs from a new round to the Confirmation", async (t) => {
  const app = await App.start(t);
  const issue = async (name) => {
    await app.click("Issue and save");
    await app.pickFile("Save as", app.path(name));
    await app.sees(`saved it as ${name}`);
  };
  await app.click("New round");
  await app.click("General purchase");
  const details = {
    Title: "Mowing",
    "Closing time": "1/7/2099 2pm",
    "Contract start": "1/8/2099",
    "Contract end": "31/7/2100",
    Name: "Example Borough",
    Address: "1 High Street",
    "Office that signs": "Clerk",
    Email: "tenders@example.com",
    "Name of a new criterion": "Experience",
  };
  for (const [label, text] of Object.entries(details)) await app.type(label, text);
  await app.click("Add criterion");
  await app.click("Create round");
  await app.pickFile("Save as", app.path("mowing.tender"));

  await app.click("Documents");
  await app.type("What is sought", "Mowing of twelve parks");
  await app.type("Who takes questions", "The clerk");
  await issue("invitation.pdf");

  const offers = "Tenderer,Address,Price,Received\nAlder,1 Lane,9000,1/7/2099 9:00\nBirch,2 Lane,8000,1/7/2099 9:30\n";
  writeFileSync(app.path("offers.csv"), offers);
  await app.chord(Key.CONTROL, "i");
  await app.pickFile("Choose responses", app.path("offers.csv"));
  await app.sees("Birch", "main");
  await app.click("Import");
  await app.sees("2 conforming", ".rail");

  await app.click("Scores");
  await app.type("O01, Experience", "7");
  await app.type("O02, Experience", "8");
  await app.sees("2 of 2 scored", ".rail");
  await app.click("Award");
  await app.click("Record the decision");
  await app.sees("an award to O02", "dialog");
  await app.click("Record");
  await app.sees("1 offer awarded", ".rail");

  await app.click("Documents");
  await app.choose("Document", "Confirmation");
  await issue("confirmation.pdf");
  assert.match(pdfText(app.path("confirmation.pdf")), /Birch.*\$8,000\.00/);
});
