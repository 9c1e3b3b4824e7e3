import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, Key, eventually, pdfText, tenderdesk } from "./app.js";

const SETTINGS = `rulebook = "general"
title = "Grounds maintenance"
start = 2027-08-01
end = 2028-07-31
buyer = { name = "Example Borough", address = "1 High Street", signatory = "Clerk" }
weights = { price = 60, cover = 25, crews = 15 }
criteria = [{ id = "cover", guidance = "Insurance against public liability." }, { id = "crews" }]
`;
const WORDS = "public liability insurance of twenty million";

/** The tender is a PDF that the product itself prints. */
function pack(folder) {
  const [round, at] = [join(folder, "r.tender"), (name) => join(folder, name)];
  writeFileSync(at("round.toml"), SETTINGS);
  writeFileSync(at("offers.csv"), "Tenderer,Price\nAlder,9000\nBirch,8000\n");
  writeFileSync(at("b.txt"), "Our broker is still arranging liability insurance.");
  tenderdesk("new", round, "--from", at("round.toml"));
  tenderdesk("import", round, at("offers.csv"));
  tenderdesk(
    "doc",
    "confirmation",
    round,
    "--offer",
    "O01",
    "--draft",
    "--set",
    `scope=We hold ${WORDS}`,
    "--out",
    at("tender.pdf"),
  );
  tenderdesk("attach", round, "O01", at("tender.pdf"));
  tenderdesk("attach", round, "O02", at("b.txt"));
  tenderdesk(
    "doc",
    "confirmation",
    round,
    "--offer",
    "O02",
    "--draft",
    "--set",
    "scope=Broker's letter",
    "--out",
    at("b.docx"),
  );
  tenderdesk("attach", round, "O02", at("b.docx"));
  tenderdesk("pack", round, "--evaluator", "Ann", "--out", at("ann.tenderpack"));
  tenderdesk("declare", at("ann.tenderpack"));
  return at("ann.tenderpack");
}

test("an evaluator reads a PDF, cites it, and the chair's report prints the citation", async (t) => {
  const app = await App.start(t, pack);
  await app.click("tender.pdf, page 1");
  await app.sees(WORDS, ".text-layer .marked");
  const select = `const span = [...document.querySelectorAll(".text-layer span")].find((own) => own.textContent.includes(arguments[0]));
    const at = span.textContent.indexOf(arguments[0]);
    getSelection().setBaseAndExtent(span.firstChild, at, span.firstChild, at + arguments[0].length)`;
  await app.driver.executeScript(select, WORDS);
  await app.sees(WORDS, ".selected");
  await app.type("Score for Cover", "9");
  await app.click("Cite as a strength");
  await app.sees("Strength", ".citation");
  await app.review("evidence-desk");

  await app.driver.actions().keyDown(Key.ALT).sendKeys(Key.PAGE_DOWN).keyUp(Key.ALT).perform();
  await app.sees("O02, Birch", "h1");
  await app.choose("Read", "b.txt");
  await app.sees("still arranging", ".words");
  await app.choose("Read", "b.docx");
  await app.sees("Broker's letter", ".word td");
  await app.review("evidence-word");
  await app.click("Show as text");
  await app.sees("Broker's letter", ".words");
  await app.click("Search all");
  await app.sees("still arranging", ".passages-across");
  await app.review("evidence-across");

  await app.click("Save return");
  await app.pickFile("Save as", app.path("ann.tenderreturn"));
  await eventually("the return to merge", () =>
    tenderdesk("merge", app.path("r.tender"), app.path("ann.tenderreturn")),
  );
  tenderdesk("doc", "evaluation-report", app.path("r.tender"), "--out", app.path("report.pdf"));
  const report = pdfText(app.path("report.pdf")).replace(/\s+/g, " ");
  assert.match(report, /Strength: “public liability insurance.*tender\.pdf, page 1/);
});
