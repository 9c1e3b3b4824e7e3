import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { App, BINARY, eventually, Key, sample, tenderdesk } from "./app.js";

const steps = (app) => app.driver.executeScript("return [...document.querySelectorAll('.step')].length");
const focused = (app) => app.driver.executeScript("return document.activeElement.textContent");

function emptyRound(rulebook) {
  return (folder) => {
    writeFileSync(
      join(folder, "round.toml"),
      `title = "Empty"\nrulebook = "${rulebook}"\nstart = 2027-01-01\nend = 2027-03-31\n`,
    );
    tenderdesk("new", join(folder, "r.tender"), "--from", join(folder, "round.toml"));
    return join(folder, "r.tender");
  };
}

/** Presses Tab until it comes back round, and names each control that it did not reach or that is out of sight. */
async function missedByKeyboard(app) {
  const count = await app.driver.executeScript(`
    window.unreached = new Set([...document.querySelectorAll("main :is(button, input, select, textarea, summary)")].filter(
      (own) => !own.disabled && own.tabIndex >= 0 && own.offsetParent && own.type !== "radio" && !own.closest("details:not([open]) > :not(summary)")));
    window.onkeyup = () => {
      const { left, top, right, bottom } = document.activeElement.getBoundingClientRect();
      if (right > 0 && bottom > 0 && left < innerWidth && top < innerHeight) unreached.delete(document.activeElement);
    };
    document.querySelector(".rail footer button:last-of-type").focus();
    return unreached.size`);
  const left = () =>
    app.driver.executeScript(
      "return [...unreached].filter((own) => own.isConnected).map((own) => own.outerHTML.slice(0, 120))",
    );
  for (let pressed = 0; pressed < count * 2 + 20 && (await left()).length > 0; pressed += 10)
    await app.press(...Array(10).fill(Key.TAB));
  return left();
}

/** Opens each step with the View menu, and each of its tabs. */
async function eachScreen(app, visit) {
  for (let step = 0; step < (await steps(app)); step++) {
    await app.chord(Key.ALT, "v");
    await eventually("the View menu", async () => (await app.text(".menu")).includes("History"));
    await app.press(Key.HOME);
    for (let down = 0; down <= step; down++) {
      const wanted = `return document.activeElement === document.querySelectorAll("[role=menu] [role=menuitem]")[${down}]`;
      await eventually("the menu's item", () => app.driver.executeScript(wanted));
      await app.press(down < step ? Key.ARROW_DOWN : Key.ENTER);
    }
    await eventually("the step", () =>
      app.driver.executeScript(`return document.querySelectorAll(".step")[${step}].ariaCurrent`),
    );
    await app.settled();
    const tabs = (await app.text("main > .tabs button")).split("\n");
    for (const [place, tab] of tabs.entries()) {
      // The driver's clicks miss once the window is zoomed.
      if (tab) {
        await app.driver.executeScript(`document.querySelectorAll("main > .tabs button")[${place}].focus()`);
        await app.press(Key.ENTER);
      }
      await app.settled();
      await visit(`${step}-${place}`);
    }
  }
}

for (const rulebook of ["general", "rert-medium-notice"]) {
  test(`every screen of an empty ${rulebook} round says what it is for`, async (t) => {
    const app = await App.start(t, emptyRound(rulebook));
    await app.sees("Empty", ".rail");
    await eachScreen(app, async (name) => {
      assert.doesNotMatch(await app.text("main"), /Nothing matches|No row fits|--[a-z]|tenderdesk [a-z]/, name);
      assert.equal(await app.text("main .problem.bad"), "", name);
      await app.review(`empty-${rulebook}-${name}`);
    });
  });
}

test("at 150%, every screen passes axe, and the keyboard reaches every control", async (t) => {
  const app = await App.start(t, sample);
  await app.sees("Sample", ".rail");
  const width = () => app.driver.executeScript("return innerWidth");
  const whole = await width();
  for (let times = 0; times < 3; times++) await app.chord(Key.CONTROL, "=");
  await eventually("the zoom", async () => Math.abs((await width()) * 1.5 - whole) < 3);
  await eachScreen(app, async (name) => {
    await app.review(`large-${name}`);
    const squeezed =
      "return [...document.querySelectorAll('main .grid, main .scroll')].filter((own) => own.clientHeight < Math.min(own.scrollHeight, 110)).length";
    assert.equal(await app.driver.executeScript(squeezed), 0, name);
    assert.deepEqual(await missedByKeyboard(app), [], name);
  });
});

test("the manual opens at the current step, and browser keys lose no form", async (t) => {
  const app = await App.start(t, sample);
  await app.click("Award");
  await app.sees("Award", "h1");
  await app.press(Key.F1);
  await app.sees("The award", ".manual h1");
  await app.review("manual");
  await app.type("Search the manual", "OneDrive");
  await app.click("Troubleshooting:");
  await app.sees("Troubleshooting", ".manual h1");
  await app.press(Key.ESCAPE);

  await app.chord(Key.ALT, "f");
  await eventually("the File menu", async () => (await focused(app)).includes("New round"));
  await app.review("menu");
  await app.press(Key.HOME, Key.ENTER);
  await app.type("Title", "Half typed");
  await app.driver.executeScript(
    "window.stopped = []; addEventListener('keydown', (e) => e.defaultPrevented && stopped.push(e.key))",
  );
  await app.press(Key.F5);
  await app.chord(Key.CONTROL, "r");
  assert.deepEqual(await app.driver.executeScript("return stopped"), ["F5", "r"]);
  assert.equal(await (await app.control("Title")).getAttribute("value"), "Half typed");
});

test("a second double-click goes to the running app, which asks before it drops a form", async (t) => {
  const bus = spawn("dbus-daemon", ["--session", "--print-address"]);
  t.after(() => bus.kill());
  let address = "";
  bus.stdout.on("data", (said) => (address += said));
  const DBUS_SESSION_BUS_ADDRESS = await eventually("a bus of the test's own", () => address.trim());
  const app = await App.start(t, () => undefined, { DBUS_SESSION_BUS_ADDRESS });
  await app.click("New round");
  await app.sees("New round", "h1");
  execFileSync(BINARY, [sample(app.folder)], { env: app.environment, timeout: 30_000, stdio: "ignore" });
  await app.sees("will be lost", "dialog");
  await app.click("Open");
  await app.sees("r.tender", ".rail");
});

test("a file from an email is saved first, and a synced folder is warned of", async (t) => {
  const app = await App.start(t, (folder) => {
    for (const name of ["Content.Outlook", "OneDrive"]) mkdirSync(join(folder, name));
    renameSync(sample(folder), join(folder, "Content.Outlook/r.tender"));
    return join(folder, "Content.Outlook/r.tender");
  });
  await app.sees("temporary folder", "dialog");
  await app.review("save-first");
  await app.click("Save and open");
  await app.pickFile("Save as", app.path("OneDrive/kept.tender"));
  await app.sees("kept.tender", ".rail");
  await app.sees("OneDrive syncs", ".notices");
  await app.review("synced");
  assert.ok(existsSync(app.path("Content.Outlook/r.tender")));
});

test("a screen's fault is logged without its message, and the user carries on", async (t) => {
  const app = await App.start(t, sample);
  await app.sees("Sample", ".rail");
  await app.settled();
  await app.driver.executeScript(`const { filter } = Array.prototype;
    Array.prototype.filter = function () {
      if (Array.isArray(this[0]?.marks)) throw new Error("Secret Tenderer Pty Ltd");
      return filter.apply(this, arguments);
    }`);
  await app.click("Checks");
  await app.sees("faults.log", "main");
  await app.review("fault");
  const log = readFileSync(app.path("data/org.tenderdesk.desktop/faults.log"), "utf8");
  assert.match(log, /screen at index-\S+\.js:\d+/);
  assert.doesNotMatch(log, /Secret/);
  await app.click("History");
  await app.sees("History", "h1");
});
