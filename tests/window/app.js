// Starts the real app under WebKit's WebDriver, and works it as a user would: by the words on the screen.
// File dialogs belong to the system, so they are answered by typing into them with xdotool.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

import axe from "axe-core";
import { Builder, By, Key } from "selenium-webdriver";

export { Key };
export const ROOT = resolve(import.meta.dirname, "../..");
export const EXAMPLES = join(ROOT, "examples/summer-reserve");
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
export const BINARY = process.env.TENDERDESK_APP ?? join(TARGET, "debug/tenderdesk-app");
const PATIENCE = 30_000;

/** Runs the command line, to make a test's inputs or to read what the window stored. */
export function tenderdesk(...args) {
  return execFileSync(join(TARGET, "debug/tenderdesk"), args, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}

/** Makes the sample round in a test's folder, to start the app with. */
export function sample(folder) {
  tenderdesk("sample", join(folder, "r.tender"));
  mkdirSync(join(folder, "out"));
  return join(folder, "r.tender");
}

export function pdfText(path) {
  return execFileSync("pdftotext", ["-raw", path, "-"], { encoding: "utf8" }).replace(/\s+/g, " ");
}

/** Tries until `attempt` gives something. */
export async function eventually(what, attempt) {
  const deadline = Date.now() + PATIENCE;
  let failure;
  while (Date.now() < deadline) {
    try {
      const result = await attempt();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
    await new Promise((wake) => setTimeout(wake, 50));
  }
  throw new Error(`Gave up waiting for ${what}`, { cause: failure });
}

function freePort() {
  return new Promise((found) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => found(port));
    });
  });
}

const xdotool = (...args) => spawnSync("xdotool", args, { encoding: "utf8" }).stdout.trim();
const literal = (text) => (text.includes('"') ? `'${text}'` : `"${text}"`);

export class App {
  /** `prepare` fills the test's folder, and may return a file to start the app with. */
  static async start(test, prepare = () => undefined, environment = {}) {
    const app = new App();
    app.folder = mkdtempSync(join(tmpdir(), "tenderdesk-"));
    const opening = prepare(app.folder);
    const port = await freePort();
    const env = {
      ...process.env,
      TAURI_WEBVIEW_AUTOMATION: "true",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      NO_AT_BRIDGE: "1",
      XDG_DATA_HOME: join(app.folder, "data"),
      XDG_CACHE_HOME: join(app.folder, "cache"),
      XDG_CONFIG_HOME: join(app.folder, "config"),
      // With no bus to find it by, an app that the user has open is left alone.
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(app.folder, "no-bus")}`,
      ...environment,
    };
    app.environment = env;
    const server = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore", detached: true });
    app.group = server.pid;
    test.after(async () => {
      await app.driver?.quit().catch(() => undefined);
      process.kill(-server.pid, "SIGKILL");
      rmSync(app.folder, { recursive: true, force: true, maxRetries: 5 });
    });
    const address = `http://127.0.0.1:${port}`;
    await eventually("the WebDriver server", () => fetch(`${address}/status`));
    const options = { binary: BINARY, args: opening ? [opening] : [] };
    const capabilities = { browserName: "wry", "webkitgtk:browserOptions": options };
    app.driver = await new Builder().usingServer(address).withCapabilities(capabilities).build();
    return app;
  }

  path(name) {
    return join(this.folder, name);
  }

  /** The first match within the topmost dialog, or within the page if none is open. */
  async find(xpath) {
    const dialogs = await this.driver.findElements(By.css("dialog[open]"));
    return (dialogs.at(-1) ?? this.driver).findElement(By.xpath(`.${xpath}`));
  }

  /** Clicks a button, mark or choice by its label or by the start of its text. */
  click(name) {
    const byText = `(self::button or self::summary or self::label or self::td[not(*[self::button or self::input])]) and starts-with(normalize-space(), ${literal(name)})`;
    return eventually(`"${name}" to click`, async () => {
      const element = await this.find(`//*[not(@disabled) and (@aria-label=${literal(name)} or (${byText}))]`);
      await this.driver.executeScript("arguments[0].scrollIntoView({ block: 'nearest', inline: 'nearest' })", element);
      await element.click();
      return true;
    });
  }

  control(label) {
    const inLabel = `//label[starts-with(normalize-space(), ${literal(label)})]//*[self::input or self::select or self::textarea]`;
    return this.find(
      `//*[@aria-label=${literal(label)} and not(@disabled)][self::input or self::select or self::textarea] | .${inLabel}[not(@disabled)]`,
    );
  }

  /** Replaces a box's text and presses `key`. */
  type(label, text, key = Key.TAB) {
    return eventually(`the box "${label}"`, async () => {
      const box = await this.control(label);
      const hasFocus = await this.driver.executeScript(
        "const [box] = arguments; box.scrollIntoView({ block: 'nearest' }); box.focus(); box.select(); return document.activeElement === box",
        box,
      );
      if (!hasFocus) return false;
      await this.driver.actions().sendKeys(text, key).perform();
      return true;
    });
  }

  choose(label, option) {
    return eventually(`"${option}" under "${label}"`, async () => {
      const list = await this.control(label);
      const entry = await list.findElement(By.xpath(`.//option[starts-with(normalize-space(), ${literal(option)})]`));
      // The list that drops down is the system's, and the driver cannot reach it.
      const pick = "arguments[1].selected = true; arguments[0].dispatchEvent(new Event('change', { bubbles: true }))";
      await this.driver.executeScript(pick, list, entry);
      return true;
    });
  }

  press(...keys) {
    return this.driver
      .actions()
      .sendKeys(...keys)
      .perform();
  }

  chord(held, key) {
    return this.driver.actions().keyDown(held).sendKeys(key).keyUp(held).perform();
  }

  /** Waits until the screen has a heading and has stopped changing. */
  async settled() {
    let [last, same] = ["", 0];
    await eventually("the screen to settle", async () => {
      const now = await this.text("body:has(h1):not(:has(.busy)) main");
      [last, same] = [now, now && now === last ? same + 1 : 0];
      return same > 4;
    });
  }

  text(selector = "body") {
    return this.driver.executeScript(
      "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent).join('\\n')",
      selector,
    );
  }

  async sees(wanted, selector = "body") {
    let last = "";
    await eventually(`"${wanted}"`, async () => (last = await this.text(selector)).includes(wanted)).catch((error) => {
      throw new Error(`${error.message}. The window shows: ${last.slice(0, 1500)}`);
    });
  }

  /** Answers the question that comes before a change that the evaluation report will list. */
  async giveReason(reason) {
    await this.sees("Give a reason", "dialog[open] h2");
    await this.type("Reason", reason, Key.ENTER);
  }

  /** Types a path into the system's file dialog. */
  async pickFile(title, path) {
    const search = () => xdotool("search", "--onlyvisible", "--name", `^${title}`).split("\n")[0];
    const dialog = await eventually(`the dialog "${title}"`, search);
    await eventually(`the dialog "${title}" to close`, async () => {
      xdotool("windowfocus", "--sync", dialog, "key", "ctrl+l", "ctrl+a", "type", "--delay", "4", path);
      for (let tries = 0; tries < 20 && search(); tries++) {
        await new Promise((wake) => setTimeout(wake, 150));
        if (tries % 5 === 1 && search()) xdotool("key", "Return");
      }
      return !search();
    });
    xdotool("search", "--onlyvisible", "--name", "^Tenderdesk$", "windowfocus");
  }

  /** Checks the screen's accessibility, and saves a picture of it when TENDERDESK_SCREENSHOTS names a folder. */
  async review(name) {
    if (!(await this.driver.executeScript("return 'axe' in window"))) await this.driver.executeScript(axe.source);
    const audit =
      "axe.run({ resultTypes: ['violations'], preload: false }).then((found) => arguments[0](found.violations))";
    const serious = (await this.driver.executeAsyncScript(audit)).filter(
      ({ impact }) => impact === "serious" || impact === "critical",
    );
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`),
      [],
    );

    const folder = process.env.TENDERDESK_SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    await new Promise((wake) => setTimeout(wake, 600));
    execFileSync("import", ["-window", "root", join(folder, `${name}.png`)]);
  }
}
