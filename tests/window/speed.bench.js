// Run by `cargo xtask bench`, with a scored round of 5,000 offers. Exits with 1 if a target is missed.

import { App, eventually } from "./app.js";

const RERANK_MILLISECONDS = 100;
const FREEZE_MILLISECONDS = 500;

// From the keystroke until the frame after the first total has changed.
const REWEIGH = `
  const [weight, done] = arguments;
  const box = document.querySelector(".weights label:last-of-type input");
  const total = () => document.querySelector(".grid tbody strong")?.textContent;
  const [before, started] = [total(), performance.now()];
  const watcher = new MutationObserver(() => {
    if (total() === before) return;
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - started)));
  });
  watcher.observe(document.querySelector("main"), { subtree: true, childList: true, characterData: true });
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(box, weight);
  box.dispatchEvent(new Event("input", { bubbles: true }));`;

// The longest that a 10 ms timer is kept waiting.
const WATCH = `
  let last = performance.now();
  window.longest = 0;
  setInterval(() => ([window.longest, last] = [Math.max(window.longest, performance.now() - last), performance.now()]), 10);`;

const cleanups = [];
try {
  const app = await App.start({ after: (cleanup) => cleanups.push(cleanup) }, () => process.argv[2]);
  const script = (text) => app.driver.executeScript(text);
  const pause = () => app.driver.executeAsyncScript("setTimeout(arguments[0], 700)");
  const idle = () =>
    pause()
      .then(() => eventually("the work to end", async () => (await app.text(".busy")) === ""))
      .then(pause);
  await eventually("the page", () => script("return document.querySelector('#root > *') !== null"));
  await script(WATCH);
  const stops = {};
  for (const step of [
    "Responses",
    "Checks",
    "Questions",
    "Documents",
    "Contracts",
    "Payments",
    "History",
    "Round",
    "Scores",
    "Enter scores",
    "Panel",
    "Moderation",
    "Side by side",
    "Ranking",
  ]) {
    await app.click(step).then(idle);
    stops[step] = await script("const most = window.longest; window.longest = 0; return Math.round(most)");
  }
  const times = [];
  for (let weight = 41; weight <= 51; weight++) {
    times.push(await app.driver.executeAsyncScript(REWEIGH, String(weight)));
    await pause();
  }
  stops.Weights = await script("return Math.round(window.longest)");
  await app.click("Award").then(idle);
  stops.Award = await script("return Math.round(window.longest)");
  const [median, slowest] = [times.sort((one, other) => one - other)[5], times.at(-1)];
  console.log(
    `       Re-ranking: median ${median.toFixed(0)} ms, slowest ${slowest.toFixed(0)} ms. Longest stops in ms: ${JSON.stringify(stops)}`,
  );
  process.exitCode = Number(median > RERANK_MILLISECONDS || Math.max(...Object.values(stops)) > FREEZE_MILLISECONDS);
} finally {
  for (const cleanup of cleanups) await cleanup();
}
