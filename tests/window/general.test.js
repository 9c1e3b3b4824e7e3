import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { App, tenderdesk } from "./app.js";

const SETTINGS = `rulebook = "general"
title = "Grounds maintenance"
time_zone = "Europe/London"
closing = 2027-07-01T14:00:00
start = 2027-08-01
end = 2028-07-31
currency = "GBP"
tax = { name = "VAT", percent = 20 }
buyer = { name = "Example Borough", address = "1 High Street", signatory = "Clerk" }
weights = { price = 60, quality = 40 }
`;
const FOREIGN =
  /\$|\bMWh?\b|\bGST\b|\bNMIs?\b|[Rr]egion|[Mm]arket time|[Rr]eserve|[Mm]eter|[Ss]hortfall|[Ss]cenario|dollar/;

function awardedRound(folder) {
  const [round, file] = [
    join(folder, "r.tender"),
    (name, text) => (writeFileSync(join(folder, name), text), join(folder, name)),
  ];
  tenderdesk("new", round, "--from", file("round.toml", SETTINGS));
  tenderdesk(
    "import",
    round,
    file("offers.csv", "Tenderer,Price,Received\nAlder,9000,1/7/2027 9:00\nBirch,8000,1/7/2027 9:30\n"),
  );
  tenderdesk("scores", "import", round, file("scores.csv", "Offer,Quality\nO01,7\nO02,8\n"));
  tenderdesk("decide", round);
  const values = ["--set", "provider_address=2 Lane", "--set", "scope=Mowing"];
  tenderdesk("doc", "confirmation", round, "--offer", "O02", ...values, "--out", join(folder, "c.pdf"));
  return round;
}

test("no screen of a general round speaks of electricity or of another currency", async (t) => {
  const app = await App.start(t, awardedRound);
  await app.sees("Grounds maintenance", ".rail");
  assert.doesNotMatch(await app.text(".rail"), /Payments|Capacity/);
  const found = [];
  const look = async (name) => {
    await app.review(`general-${name.replace(/\W+/g, "-")}`);
    const text = await app.driver.executeScript("return document.body.innerText");
    const at = text.search(FOREIGN);
    if (at >= 0) found.push(`${name}: ${text.slice(Math.max(0, at - 30), at + 40)}`);
  };
  const lookAtTabs = async (name, within) => {
    await look(name);
    const tabs = (await app.text(`${within} .tabs button`)).split("\n").filter(Boolean);
    for (const tab of tabs.slice(1)) {
      await app.driver.executeScript(
        "[...document.querySelectorAll(arguments[0])].find((own) => own.textContent === arguments[1])?.click()",
        `${within} .tabs button`,
        tab,
      );
      await look(`${name} ${tab}`);
    }
  };
  for (const step of [
    "Round",
    "Checks",
    "Questions",
    "Scores",
    "Award",
    "Documents",
    "Contracts",
    "History",
    "Responses",
  ]) {
    await app.click(step);
    await app.sees(step, "h1");
    await lookAtTabs(step, "main");
  }
  await app.click("Birch");
  await app.sees("Birch", "dialog[open]");
  await lookAtTabs("Offer", "dialog");
  assert.deepEqual(found, []);
});
