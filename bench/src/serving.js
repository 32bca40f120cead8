// @ts-check
// Runs a dev server with a page open in Chromium, and edits its sources.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { start } from "./processes.js";
import { SOURCES } from "./workloads.js";

/** @typedef {{ pid: number | undefined, edit: (file: string) => Promise<number>, reload: () => Promise<number>, loads: () => number }} Session */

/** @typedef {import("./processes.js").Command} Command */

const PATIENCE_MILLIS = 300_000;

/** @type {(folder: string) => Command} */
export const biuServer = (folder) => ({ argv: ["mvn", "-B", "biu:serve", "-Dbiu.port=0"], cwd: folder });

/** @type {(folder: string, framework: string) => Command} */
export function viteServer(folder, framework) {
  const config = `import plugin from "@vitejs/plugin-${framework}";

export default { root: "${SOURCES}", plugins: [plugin()], css: { preprocessorOptions: { scss: { quietDeps: true } } } };
`;
  fs.writeFileSync(path.join(folder, "vite-serve.config.js"), config);
  const argv = [process.execPath, "node_modules/vite/bin/vite.js", "--config", "vite-serve.config.js"];
  return { argv, cwd: folder, env: { NO_COLOR: "1" } };
}

/** Runs in the page. It reports each edit once the first frame that shows it has been drawn. */
function reportEdits() {
  const seen = new Set();
  const look = () => {
    const style = document.documentElement && getComputedStyle(document.documentElement).getPropertyValue("--edited");
    const marks = [document.getElementById("edited")?.textContent, style?.trim()];
    // A page that has its text but not yet its stylesheet is not on the screen.
    for (const mark of marks.every(Boolean) ? marks.filter((found) => !seen.has(found)) : []) {
      seen.add(mark);
      setTimeout(() => console.debug(`${mark} ${Date.now()}`));
    }
    requestAnimationFrame(look);
  };
  look();
}

/** @type {<T>(what: string, find: () => T | undefined) => Promise<T>} */
async function until(what, find) {
  for (const deadline = Date.now() + PATIENCE_MILLIS; Date.now() < deadline; await sleep(10)) {
    const found = find();
    if (found !== undefined) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

function launchChromium() {
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error("No Chromium found: put it on the PATH, or name it in the variable CHROMIUM.");
  const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost"];
  return chromium.launch({ executablePath, args });
}

/**
 * The session's `edit` saves a file below the source folder, and returns the milliseconds until the page shows it.
 * Its `reload` times a reload with no edit, and its `loads` counts how often the page has loaded.
 * @template T
 * @param {Command} command
 * @param {(session: Session) => Promise<T>} use
 */
export async function serving(command, use) {
  const browser = await launchChromium();
  const server = start(command);
  /** @type {Map<string, string>} */
  const originals = new Map();
  /** @type {Map<string, number>} */
  const shown = new Map();
  let edits = 0;

  /** @param {string} name */
  async function edit(name) {
    const file = path.join(command.cwd, SOURCES, name);
    const original = originals.get(file) ?? fs.readFileSync(file, "utf8");
    originals.set(file, original);
    const mark = `edit-${++edits}`;
    const saved = Date.now();
    fs.writeFileSync(file, original.replace(/edit-\d+/, mark));
    return (await until(`${mark} of ${name} to show`, () => shown.get(mark))) - saved;
  }

  async function open() {
    const url = await until("the server's URL", () => server.output().match(/Local: +(\S+)\r?\n/)?.[1]);
    const page = await browser.newPage();
    page.on("console", (message) => {
      const [mark, time] = message.text().split(" ");
      if (!shown.has(mark)) shown.set(mark, Number(time));
    });
    let loads = 0;
    page.on("domcontentloaded", () => loads++).setDefaultTimeout(PATIENCE_MILLIS);
    await page.addInitScript(reportEdits);
    await page.goto(url);
    await page.waitForSelector("#edited");
    const reload = async () => {
      const mark = (await page.textContent("#edited")) ?? "";
      shown.delete(mark);
      const asked = await page.evaluate(() => (setTimeout(() => location.reload()), Date.now()));
      return (await until("the page to reload", () => shown.get(mark))) - asked;
    };
    return use({ pid: server.child.pid, edit, reload, loads: () => loads });
  }

  try {
    return await Promise.race([open(), server.done.then(() => Promise.reject(new Error(server.output())))]);
  } finally {
    server.child.kill();
    await Promise.allSettled([server.done, browser.close()]);
    for (const [file, original] of originals) fs.writeFileSync(file, original);
  }
}
