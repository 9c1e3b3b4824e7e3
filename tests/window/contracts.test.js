import assert from "node:assert/strict";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, Key, ROOT, eventually, pdfText, sample } from "./app.js";

test("the panel cycle runs from admission to a contract, its guarantee and its deadlines", async (t) => {
  const app = await App.start(t, sample);
  await app.click("Contracts");
  await app.click("Admit");
  await app.sees("O09, Gulf");
  await app.type("Date of the agreement", "15/12/2046", Key.ENTER);
  await app.click("No-offer period for O08");
  await app.type("From", "6/2/2047", Key.ENTER);
  await app.sees("6 Feb 2047");
  await app.review("members");

  await app.click("Shortfalls");
  await app.click("Describe a shortfall");
  await app.type("Quantity", "50");
  await app.type("First day", "6/2/2047");
  await app.type("Hours of each day", "3pm - 7pm");
  await app.type("Deadline", "23/1/2047 12:00");
  await app.review("describe-shortfall");
  await app.click("Find members");
  await app.click("Ask 5 members");
  await app.pickFile("Save in", app.path("out"));
  await app.sees("Issued and saved 5 documents");
  await app.click("Enter reply from O04");
  await app.type("Quantity", "40");
  await app.type("Usage charge", "5200", Key.ENTER);
  writeFileSync(app.path("replies.csv"), "Offer,Quantity,Received\nO02,18,23/1/2047 11:00\nO01,0,23/1/2047 9:00\n");
  await app.click("Import replies");
  await app.pickFile("Import replies", app.path("replies.csv"));
  await app.sees("Declined");
  await app.review("shortfall");
  await app.click("Prepare the Confirmation for O02");
  await app.sees("6 February 2047", "canvas");
  await app.review("one-confirmation");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("one.pdf"));
  await app.sees("18 of 50 MW confirmed");
  await app.click("Confirm 1 tender");
  await app.pickFile("Save in", app.path("out"));
  await app.sees("58 of 50 MW confirmed");
  const confirmation = readdirSync(app.path("out")).find((name) => name.includes("Confirmation - O04"));
  assert.match(pdfText(app.path(`out/${confirmation}`)), /6 February 2047.*40 MW.*\$5,200\.00 per MWh/);

  await app.click("Contracts and guarantees");
  await app.click("Receive a guarantee for O04");
  for (const [label, text] of Object.entries({
    Bank: "NAB",
    "S&P": "A-1+",
    "Payable in": "Melbourne",
    Effective: "1/2/2047",
    Expiry: "28/2/2047",
  })) {
    await app.type(label, text);
  }
  await app.type("Amount", "8000", Key.ENTER);
  await app.sees("$625.00 short");
  await app.review("guarantees");
  await app.click("Amend guarantee 1");
  await app.type("Amount", "8600", Key.ENTER);
  await app.sees("$25.00 short");
  await app.click("Conditions");
  await app.click("Open: test, O04");
  await app.type("Due date", "30/1/2047", Key.ENTER);
  await app.sees("30 Jan 2047");
  await app.review("conditions");
  await app.click("Deadlines");
  await app.sees("Guarantee 1 expires");
  await app.review("deadlines");
  await app.click("Export as a calendar");
  await app.pickFile("Save as", app.path("due.ics"));
  await eventually("the calendar", () => existsSync(app.path("due.ics")));
});

test("wording is edited with a preview, swapped for a Word template, issued and re-issued", async (t) => {
  const app = await App.start(t, sample);
  await app.click("Documents");
  await app.click("Add a logo");
  await app.pickFile("Choose a logo", join(ROOT, "icons/icon.png"));
  await app.click("Wording");
  await app.sees("accepts your offer", "canvas");
  await app.review("wording");
  await app.type("Wording", "Agreed with {{ offer.tendrer }}");
  await app.sees("Did you mean offer.tenderer?");
  await app.type("Wording", "Agreed with {{ offer.tenderer }}");
  await app.sees("Agreed with Gulf Standby", "canvas");
  await app.click("Save wording");
  await app.sees("Your edited wording");
  await app.click("Fields");
  await app.type("Find a field", "charge");
  await app.sees("{{ offer.usage_charge }}", "dialog");
  await app.review("fields");
  await app.click("Close");
  await app.click("Export for Word");
  await app.pickFile("Save as", app.path("ours.docx"));
  await app.sees("Saved ours.docx");
  await app.click("Prepare");
  await app.click("Use a Word template this once");
  await app.pickFile("Choose a Word template", app.path("ours.docx"));
  await app.sees("Agreed with Gulf Standby", "article");
  await app.review("template-once");
  await app.click("Wording");
  await app.click("Load a Word template");
  await app.pickFile("Load a Word template", app.path("ours.docx"));
  await app.sees("Your template, ours.docx");

  await app.click("Prepare");
  await app.type("Date of the RERT", "1/10/2026");
  await app.choose("Format", "Word");
  await app.sees("Agreed with Gulf Standby", "article");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("first.docx"));
  await app.click("Issued (2)");
  await app.click("Re-issue RES-2027-01/D001");
  await app.type("Contract end", "28/2/2027");
  await app.sees("28 February 2027", "ins");
  await app.review("reissue");
  await app.click("Issue and save");
  await app.pickFile("Save as", app.path("second.pdf"));
  await app.click("Issued (3)");
  await app.sees("Replaced");
  await app.review("issued");
  assert.match(pdfText(app.path("second.pdf")), /Agreed with Gulf Standby.*D001 version 2/);
});
