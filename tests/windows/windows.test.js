// What differs on Windows, tried under Wine. `cargo xtask wine` prepares the prefix and runs this.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { eventually, EXAMPLES } from "../window/app.js";

const { WINEPREFIX: PREFIX, TENDERDESK_WINDOWS: BUILT } = process.env;
const DRIVE = join(PREFIX, "drive_c");
const PROGRAM = join(BUILT, "tenderdesk.exe");
const DOCUMENT = ["doc", "confirmation", "r.tender", "--offer", "O02", "--set", "agreement_date=2026-10-01"];

function wine(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync("wine", args, { cwd, encoding: "utf8" });
  return { status, said: stdout + stderr };
}

function ok(cwd, ...args) {
  const { status, said } = wine(cwd, ...args);
  assert.equal(status, 0, said);
  return said;
}

function folderWithRound() {
  const folder = mkdtempSync(join(DRIVE, "work-"));
  ok(folder, PROGRAM, "sample", "r.tender");
  return folder;
}

async function hold(folder, name, milliseconds, sharing) {
  const holder = spawn("wine", ["hold.exe", name, milliseconds, sharing], { cwd: folder });
  await once(holder.stdout, "data");
  return holder;
}

// Wine's services would otherwise start with each command, and keep its output open.
test.before(() => {
  spawnSync("sh", ["-c", "wineserver --kill; wineserver --wait; wineserver --persistent; wine wineboot"], {
    stdio: "ignore",
  });
});
test.after(() => spawnSync("wineserver", ["--kill"]));

test("the programs need only libraries that are part of Windows, and WebView2's loader", () => {
  for (const name of ["tenderdesk.exe", "tenderdesk-app.exe"]) {
    const headers = execFileSync("x86_64-w64-mingw32-objdump", ["-p", join(BUILT, name)], {
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    const libraries = [...headers.matchAll(/DLL Name: (.+)/g)].map(([, library]) => library);
    assert.ok(libraries.length > 0);
    assert.deepEqual(
      libraries.filter((library) => /^(lib|vcruntime|msvcp)/i.test(library)),
      [],
    );
  }
});

test("the installer installs silently for one user, upgrades in place, and removes all that it added", () => {
  const user = join(
    DRIVE,
    "users",
    readdirSync(join(DRIVE, "users")).find((name) => name !== "Public"),
  );
  const home = join(user, "AppData/Local/Programs/Tenderdesk");
  const shortcut = join(user, "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Tenderdesk.lnk");
  const registry = (key) => wine(DRIVE, "reg", "query", key, "/s").said;
  const installed = () => ok(DRIVE, "uninstaller", "--list").match(/Tenderdesk/g)?.length ?? 0;
  const first = readdirSync(BUILT).find((name) => name.endsWith(".msi"));
  ok(DRIVE, "reg", "add", "HKCU\\Environment", "/v", "PATH", "/d", "C:\\mine", "/f");

  for (const [folder, name] of [
    [BUILT, first],
    [PREFIX, "later.msi"],
  ]) {
    ok(folder, "msiexec", "/i", name, "/qn");
    assert.match(ok(DRIVE, join(home, "tenderdesk.exe"), "--version"), /^tenderdesk \d/);
    assert.ok(existsSync(shortcut));
    assert.equal(registry("HKCU\\Environment").match(/Programs\\Tenderdesk/g).length, 1);
    assert.match(registry("HKCU\\Software\\Classes\\.tenderpack"), /Tenderdesk\.Pack/);
    assert.match(registry("HKCU\\Software\\Classes\\Tenderdesk.Round"), /"C:.*tenderdesk-app\.exe" "%1"/);
    assert.equal(installed(), 1);
  }
  assert.notEqual(wine(BUILT, "msiexec", "/i", first, "/qn").status, 0, "an earlier version does not replace a later");

  ok(PREFIX, "msiexec", "/x", "later.msi", "/qn");
  assert.deepEqual([existsSync(home), existsSync(shortcut), installed()], [false, false, 0]);
  assert.match(registry("HKCU\\Environment"), /C:\\mine[;\s]/);
  assert.doesNotMatch(registry("HKCU\\Environment") + registry("HKCU\\Software\\Classes\\.tender"), /Tenderdesk/);
});

test("without WebView2 the app says so in a message box", async () => {
  const app = spawn("wine", [join(BUILT, "tenderdesk-app.exe")]);
  const [said] = await once(app.stderr, "data");
  assert.match(String(said), /needs Microsoft Edge WebView2/);
  await eventually(
    "the message box",
    () => spawnSync("xdotool", ["search", "--onlyvisible", "--name", "^Tenderdesk$"]).status === 0,
  );
  if (process.env.TENDERDESK_SCREENSHOTS) {
    execFileSync("import", ["-window", "root", join(process.env.TENDERDESK_SCREENSHOTS, "no-webview.png")]);
  }
  app.kill();
});

test("a round and its documents work in a path of more than 260 characters", () => {
  const folder = mkdtempSync(join(DRIVE, "work-"));
  const deep = Array(5).fill("A folder with a name as long as people really make them 2027").join("/");
  mkdirSync(join(folder, deep), { recursive: true });
  ok(folder, PROGRAM, "sample", `${deep}/r.tender`);
  ok(folder, PROGRAM, ...DOCUMENT.with(2, `${deep}/r.tender`), "--out", `${deep}/c.pdf`);
  assert.deepEqual(readdirSync(join(folder, deep)).sort(), ["c.pdf", "r.tender"]);
});

test("a round on a share works, with a warning", () => {
  const folder = folderWithRound();
  mkdirSync(join(PREFIX, "dosdevices/unc/files"), { recursive: true });
  symlinkSync(folder, join(PREFIX, "dosdevices/unc/files/legal"));
  const said = ok(
    DRIVE,
    PROGRAM,
    ...DOCUMENT.with(2, "\\\\files\\legal\\r.tender"),
    "--out",
    "\\\\files\\legal\\c.pdf",
  );
  assert.match(said, /network drive/);
  assert.ok(existsSync(join(folder, "c.pdf")));
});

test("a device's name, or a colon, is refused and nothing is issued", () => {
  const folder = folderWithRound();
  for (const name of ["con.pdf", "NUL.pdf", "clause 3:2.pdf"]) {
    assert.match(wine(folder, PROGRAM, ...DOCUMENT, "--out", name, "--force").said, /does not allow that name/);
  }
  assert.doesNotMatch(ok(folder, PROGRAM, "documents", "r.tender"), /D001/);
});

test("a file held for a moment is waited for, and one held open is explained and not issued", async () => {
  const folder = folderWithRound();
  writeFileSync(join(folder, "c.pdf"), "earlier");
  for (const sharing of ["0", "1"]) {
    const excel = await hold(folder, "c.pdf", "60000", sharing);
    const { status, said } = wine(folder, PROGRAM, ...DOCUMENT, "--out", "c.pdf", "--force");
    excel.kill();
    await once(excel, "exit");
    assert.match(said, /Another program has it open/);
    assert.deepEqual([status, readFileSync(join(folder, "c.pdf"), "utf8")], [1, "earlier"]);
    assert.doesNotMatch(ok(folder, PROGRAM, "documents", "r.tender"), /D001/);
  }
  await hold(folder, "c.pdf", "1500", "1");
  assert.match(ok(folder, PROGRAM, ...DOCUMENT, "--out", "c.pdf", "--force"), /D001/);
  assert.deepEqual(readdirSync(folder).sort(), ["c.pdf", "r.tender"]);
});

test("wildcards are expanded", () => {
  const folder = mkdtempSync(join(DRIVE, "work-"));
  cpSync(EXAMPLES, folder, { recursive: true });
  ok(folder, PROGRAM, "new", "r.tender", "--from", "round.toml");
  assert.match(ok(folder, PROGRAM, "import", "r.tender", "resp*.csv"), /12 offers/);
});
