import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, readlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";

import { App, EXAMPLES, Key, eventually, sample, tenderdesk } from "./app.js";

const NAMES = ["=cmd()", "<script>document.title='ran'</script>", "{{ x }}", "../x", "<img src=x>"];
const CONFORMING_ROWS = [1, 2, 3, 4, 7];

function hostile(folder) {
  const [round, responses] = [join(folder, "r.tender"), join(folder, "responses.csv")];
  const lines = readFileSync(join(EXAMPLES, "responses.csv"), "utf8").split("\n");
  writeFileSync(
    responses,
    lines
      .map((line, row) => line.replace(/,[^,]+/, (name) => `,${NAMES[CONFORMING_ROWS.indexOf(row)] ?? name.slice(1)}`))
      .join("\n"),
  );
  tenderdesk("new", round, "--from", join(EXAMPLES, "round.toml"));
  tenderdesk("import", round, responses);
  tenderdesk("scores", "import", round, join(EXAMPLES, "scores.csv"));
  return round;
}

/** The remote address of each internet socket that the driver, the app and their children hold. */
function remoteAddresses(group) {
  const links = (pid) =>
    readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
      try {
        return [readlinkSync(`/proc/${pid}/fd/${fd}`)];
      } catch {
        return [];
      }
    });
  const held = execFileSync("pgrep", ["-g", String(group)], { encoding: "utf8" })
    .trim()
    .split("\n")
    .flatMap(links);
  const tables = readdirSync("/proc/net").filter((name) => /^(tcp|udp)6?$/.test(name));
  const rows = tables.flatMap((name) => readFileSync(`/proc/net/${name}`, "utf8").trim().split("\n").slice(1));
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter((cells) => held.includes(`socket:[${cells[9]}]`))
    .map((cells) => cells[2].split(":")[0]);
}

test("a tenderer's name stays text on every screen, and the app reaches no network", async (t) => {
  const app = await App.start(t, hostile);
  for (const step of ["Responses", "Checks", "Scores", "Award"]) {
    await app.click(step);
    await app.sees(step, "h1");
    for (const name of NAMES) await app.sees(name, "main");
    assert.deepEqual(
      await app.driver.executeScript(
        "return [document.title, document.querySelectorAll('main :is(img, script)').length]",
      ),
      ["Tenderdesk", 0],
    );
  }

  let requests = 0;
  const server = createServer((_, reply) => reply.end(String(++requests)));
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  t.after(() => server.close());
  const attempt = "fetch(arguments[0], { mode: 'no-cors' }).then(() => 'fetched', () => 'refused').then(arguments[1])";
  assert.deepEqual(
    [await app.driver.executeAsyncScript(attempt, `http://127.0.0.1:${server.address().port}/`), requests],
    ["refused", 0],
  );
  // The test's own driver talks to the app over the loopback address.
  const addresses = remoteAddresses(app.group);
  assert.ok(
    addresses.length > 0 && addresses.every((address) => /^0+(1000000|100007F|FFFF00000100007F)?$/.test(address)),
    addresses.join(),
  );
});

test("by keyboard alone, an event is recorded, a weight is tried and a backup is restored", async (t) => {
  const app = await App.start(t, sample);
  const focused = () =>
    app.driver.executeScript("const own = document.activeElement; return (own.labels?.[0] ?? own).textContent");
  const tabTo = (words) =>
    eventually(
      `the focus on "${words}"`,
      async () => (await focused()).startsWith(words) || void (await app.press(Key.TAB)),
    );
  const step = (key, title) =>
    app.driver
      .actions()
      .keyDown(Key.CONTROL)
      .sendKeys(key)
      .keyUp(Key.CONTROL)
      .perform()
      .then(() => app.sees(title, "h1"));
  await app.sees("12 offers");
  await step("9", "History");
  await tabTo("Save a backup").then(() => app.press(Key.ENTER));
  await app.pickFile("Save as", app.path("friday.tender"));
  await app.sees("Saved friday.tender");

  await step("m", "Payments");
  await tabTo("Record an event").then(() => app.press(Key.ENTER));
  await tabTo("Start");
  await app.press("9/12/2026 4:30pm", Key.TAB, "6:30pm", Key.TAB, "12", Key.TAB, "3pm", Key.ENTER);
  await app.sees("Events (4)");

  await step("5", "Scores");
  await app.sees("85.66", ".grid tbody tr:first-child");
  await tabTo("Price").then(() => app.press("0"));
  await app.sees("Not saved");
  await eventually("another total", async () => !(await app.text(".grid tbody tr:first-child")).includes("85.66"));
  await app.review("weights");

  await step("9", "History");
  await tabTo("Restore").then(() => app.press(Key.ENTER));
  await app.pickFile("Choose a backup", app.path("friday.tender"));
  await app.sees("Go back to friday.tender");
  await app.review("restore");
  await tabTo("Restore").then(() => app.press(Key.ENTER));
  await app.sees("It drops 1 change");
  await app.press("The event was entered twice", Key.ENTER);
  await app.sees("kept as r (before restore).tender");
  await step("m", "Payments");
  await app.sees("Events (3)");
});
