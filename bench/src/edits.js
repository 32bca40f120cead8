// @ts-check
// Measures the dev loop: the time from save to screen, and memory over many edits.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { springBoot } from "./applications.js";
import { capture, residentBytes } from "./processes.js";
import { project } from "./projects.js";
import { median, megabytes, percentile, printTable, verdict } from "./report.js";
import { biuServer, serving, viteServer } from "./serving.js";
import { SOURCES, WORKLOADS } from "./workloads.js";

/** A person does not save again while the page is still settling. */
const PAUSE_MILLIS = 300;
/** biu builds the whole site after a pause of a second, so such a save meets that build. */
const LONG_PAUSE_MILLIS = 1200;
/** For what either server still does after its first page. */
const SETTLING_MILLIS = 3000;

const TEMPLATE_TARGET_MILLIS = 500;

const [SCRIPT, LATER_SCRIPT, STYLE] = ["script", "script, 1.2 s apart", "style"];
const [RELOAD, EARLY_RELOAD] = ["none: a reload", "a reload at once after a script's"];

/** @typedef {Record<string, { times: number[], reloads: number }>} Timings by the kind of edit */

/** @type {(command: import("./processes.js").Command, edited: { script: string, style: string }, saves: number, scriptsAlone: boolean) => Promise<Timings>} */
export function timeEdits(command, edited, saves, scriptsAlone) {
  return serving(command, async ({ edit, reload, loads }) => {
    /** @type {[kind: string, pause: number, step: () => Promise<number>][]} */
    const kinds = [
      [SCRIPT, PAUSE_MILLIS, () => edit(edited.script)],
      [LATER_SCRIPT, LONG_PAUSE_MILLIS, () => edit(edited.script)],
      [STYLE, PAUSE_MILLIS, () => edit(edited.style)],
      [RELOAD, PAUSE_MILLIS, reload],
      [EARLY_RELOAD, PAUSE_MILLIS, () => edit(edited.script).then(reload)],
    ];
    /** @type {Timings} */
    const timings = {};
    for (const [kind, pause, step] of kinds.filter(([kind]) => !scriptsAlone || kind.startsWith(SCRIPT))) {
      await sleep(SETTLING_MILLIS);
      const times = [];
      const before = loads();
      while (times.length < saves) times.push(await sleep(pause).then(step));
      timings[kind] = { times, reloads: loads() - before };
    }
    return timings;
  });
}

/** @type {(workloads: string[], directory: string, saves: number) => Promise<void>} */
export async function benchmarkLatency(workloads, directory, saves) {
  /** @type {string[][]} */
  const rows = [];
  /** @type {Record<string, Timings | undefined>} */
  const ofVite = {};
  for (const name of workloads) {
    const { edited, latencyTarget, framework, tenfoldOf } = WORKLOADS[name];
    if (!edited) continue;
    const folder = await project(directory, name);
    console.error(`${name}: ${saves} saves of each kind`);
    const own = await timeEdits(biuServer(folder), edited, saves, !!tenfoldOf);
    const vite = (ofVite[name] = framework && (await timeEdits(viteServer(folder, framework), edited, saves, !!tenfoldOf)));
    for (const [kind, { times, reloads }] of Object.entries(own)) {
      const peer = vite && median(vite[kind].times);
      const atATenth = tenfoldOf && ofVite[tenfoldOf];
      const besideVite = atATenth ? 1.5 * median(atATenth[kind].times) : peer && peer * (kind === RELOAD ? 0.5 : 1);
      const target = kind === EARLY_RELOAD ? undefined : (besideVite ?? (kind === RELOAD ? undefined : latencyTarget));
      const figures = [times[0], median(times), percentile(times, 0.9), peer, vite && percentile(vite[kind].times, 0.9), target];
      const cells = figures.map((ms) => (ms === undefined ? "" : `${ms.toFixed(0)} ms`));
      rows.push([name, kind, `${reloads}`, ...cells, target ? verdict(median(times), target) : ""]);
    }
  }
  const header = ["workload", "edit", "reloads", "first", "median", "90th percentile", "Vite's median", "Vite's 90th", "target", ""];
  printTable("Save to screen", header, rows);
}

/** @type {(directory: string, saves: number) => Promise<void>} */
export async function benchmarkTemplateLatency(directory, saves) {
  const folder = await springBoot(directory);
  const template = "../resources/templates/orders/list.html";
  const file = path.join(folder, SOURCES, template);
  const mark = `<style>:root { --edited: styled }</style><p id="edited">edit-0</p>`;
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("<main>", `<main>${mark}`));
  console.error(`spring: ${saves} saves of a template`);
  const anyPort = "-Dspring-boot.run.arguments=--server.address=127.0.0.1 --server.port=0";
  const times = await serving({ argv: ["mvn", "-B", "spring-boot:run", anyPort, "-Dbiu.port=0"], cwd: folder }, async ({ edit }) => {
    await sleep(SETTLING_MILLIS);
    const taken = [];
    while (taken.length < saves) taken.push(await sleep(PAUSE_MILLIS).then(() => edit(template)));
    return taken;
  });
  const cells = [times[0], median(times), percentile(times, 0.9), TEMPLATE_TARGET_MILLIS].map((ms) => `${ms.toFixed(0)} ms`);
  const header = ["workload", "edit", "first", "median", "90th percentile", "target", ""];
  printTable("Save to screen under spring-boot:run", header, [["spring", "template", ...cells, verdict(median(times), TEMPLATE_TARGET_MILLIS)]]);
}

/** @type {(name: string, directory: string, edits: number) => Promise<void>} */
export async function benchmarkMemory(name, directory, edits) {
  const files = Object.values(WORKLOADS[name].edited ?? {});
  /** @type {string[][]} */
  const rows = [];
  await serving(biuServer(await project(directory, name)), async ({ pid, edit }) => {
    for (let done = 0; done <= edits; done++) {
      if (done > 0) await edit(files[done % files.length]);
      if (done % Math.ceil(edits / 5) === 0 || done === edits) {
        console.error(`${name}: ${done} of ${edits} edits`);
        const heap = await liveHeapBytes(pid);
        rows.push([`${done}`, megabytes(heap, 1), megabytes(await residentBytes(pid))]);
      }
    }
  });
  printTable(`Memory while serving ${name}`, ["edits", "live heap", "resident, engines included"], rows);
}

/**
 * Taking the histogram collects the garbage first, whichever collector runs.
 * @param {number | undefined} pid
 */
async function liveHeapBytes(pid) {
  const jcmd = process.env.JAVA_HOME ? path.join(process.env.JAVA_HOME, "bin/jcmd") : "jcmd";
  const { stdout } = await capture(jcmd, [`${pid}`, "GC.class_histogram"], { maxBuffer: 1e8 });
  return Number(stdout.match(/^Total +\d+ +(\d+)/m)?.[1]);
}
