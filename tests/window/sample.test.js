import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";

import { App, Key, eventually } from "./app.js";

test("the sample opens from the first screen, and each figure leads to its workings and its cell", async (t) => {
  const app = await App.start(t, undefined, { GTK_THEME: "Adwaita:dark" });
  await app.click("Worked sample");
  await app.sees("12 offers");
  assert.ok(
    !(await app.text(".grid tbody tr:nth-child(11)")).includes("0.00"),
    "an unreadable price is not shown as zero",
  );

  await app.click("Frostline Cold Storage");
  await app.sees("48 Harbour Loop");
  await app.review("offer");
  await app.click("Workings");
  await app.sees("$162,000.00 ÷ 54");
  await app.review("workings");
  await app.click("AD3");
  await app.sees("7800", ".sheet .focus");
  await app.press(Key.ESCAPE);
  await app.click("Close");

  await app.click("Scores");
  await app.sees("85.66", ".grid tbody tr:first-child");
  await app.review("sample-ranking");
  await app.choose("Formula", "Cost per quality");
  await app.sees("Total ($)");
  await app.review("ranking-by-cost");
  await app.click("Side by side");
  await app.choose("Add an offer", "O11");
  await app.sees("Could not be read.");
  await app.review("side-by-side");
  await app.click("Export workbook");
  await app.pickFile("Save as", app.path("evaluation"));
  await eventually("the workbook", () => existsSync(app.path("evaluation.xlsx")));

  await app.click("Round");
  await app.type("Probability of Mild", "0.4");
  await app.sees("The probabilities add to 1.1, not 1");
  await app.review("round-refused");
  await app.type("Probability of Typical", "0.4");
  await app.type("Reason", "A new forecast", Key.ENTER);
  await app.sees("Changes are saved");
  await app.sees("8 changes");
  await app.click("Remove 26 Jan 2027 in VIC");
  await app.sees("Go back to the built-in calendar");
  await app.type("Reason", "The plant runs that day", Key.ENTER);
  await app.sees("10 changes");
  await eventually("the rulebook's checks", async () => {
    await app.click("The rulebook's");
    return (await app.control("Minimum size: At least")).isDisplayed();
  });
  await app.type("Minimum size: At least", "4");
  await app.type("Reason", "Addendum 2", Key.ENTER);
  await app.sees("1 to resolve");
  await app.review("round-checks");
  await app.click("Undo");
  await app.giveReason("The addendum was withdrawn");
  await app.sees("2 to resolve");

  await app.click("Documents");
  await app.choose("Document", "Bank guarantee");
  await app.sees("The minimum amount is");
  await app.sees("deed poll", "canvas");
  await app.review("guarantee");
  await app.click("Close round");
  await app.sees("Sample: summer reserve 2027", ".recent");
  await app.review("start-with-recent");
});
