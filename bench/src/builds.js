// @ts-check
// Times one-off builds by biu and its peers.
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { peakBytes, run, timed } from "./processes.js";
import { emptyProject } from "./projects.js";
import { likelyRange, median, megabytes, printTable, verdict } from "./report.js";
import { CONTESTS, RESULTS } from "./tools.js";

/**
 * @typedef {{ directory: string, runs: number, tools: string[] }} Plan
 * @typedef {{ seconds: number[], beyondStart: number[], added?: number[], peak: number, gzipped?: number }} Result
 */

/**
 * @param {string[]} workloads
 * @param {Plan} plan
 */
export async function benchmarkBuilds(workloads, plan) {
  /** @type {Record<string, Record<string, Result>>} */
  const results = {};
  for (const name of workloads) {
    results[name] = await measure(name, plan);
    printResults(name, results[name]);
  }
  printTable("Targets", ["workload", "ratio", "measured", "90% range", "at most", ""], targets(results));
}

/**
 * Tools take turns within each round, so that a change in the machine's load falls on all alike.
 * @param {string} name
 * @param {Plan} plan
 */
async function measure(name, { directory, runs, tools: wanted }) {
  const { prepare, tools, heap } = CONTESTS[name];
  const whole = "without" in tools;
  const cwd = await prepare(directory);
  const env = {
    BIU_BUILD_CACHE: path.join(cwd, RESULTS),
    MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ""} ${heap ? `-Xmx${heap}` : ""}`,
  };
  const empty = { argv: ["mvn", "-B", "validate"], cwd: await emptyProject(directory), env };
  const chosen = Object.keys(tools).filter((key) => wanted.includes(key));
  /** @type {(key: string) => Promise<import("./processes.js").Command>} */
  const command = async (key) => {
    // After a cold build, nothing in target/ vouches for a build with the cache.
    if (key === "unchanged" && chosen.includes("cold") && !chosen.includes("clean")) await run(await command("clean"));
    for (const folder of tools[key].cleans) fs.rmSync(path.join(cwd, folder), { recursive: true, force: true });
    return { argv: await tools[key].argv(cwd, directory), cwd, env };
  };

  // This downloads plugins and engines, and fills the cache.
  await run(await command("clean"));
  /** @type {Record<string, Result>} */
  const results = whole ? {} : { empty: { seconds: [], beyondStart: [], peak: await peakBytes(empty) } };
  for (const key of chosen) {
    console.error(`${name}: ${tools[key].label}, untimed`);
    const peak = await peakBytes(await command(key));
    const { output } = tools[key];
    results[key] = { seconds: [], beyondStart: [], peak, gzipped: output ? gzippedBytes(path.join(cwd, output)) : undefined };
  }
  for (let round = 1; round <= runs; round++) {
    console.error(`${name}: round ${round} of ${runs}`);
    if (!whole) await record(empty, results.empty);
    for (const key of chosen) await record(await command(key), results[key]);
  }
  for (const key of chosen.filter((other) => other !== "without")) {
    results[key].added = added(results[key], whole ? results.without : results.empty);
  }
  return results;
}

/**
 * A build is compared with the baseline of its own round, since the machine's speed drifts.
 * @param {Result} result
 * @param {Result | undefined} baseline
 */
function added({ seconds, beyondStart }, baseline) {
  if (beyondStart.length === 0) return seconds;
  return baseline && beyondStart.map((time, round) => time - baseline.beyondStart[round]);
}

/**
 * Maven's start varies by more than a small build takes, so each run has its own taken off.
 * @param {import("./processes.js").Command} command
 * @param {Result} result
 */
async function record(command, result) {
  const { seconds, startUp } = await timed(command);
  result.seconds.push(seconds);
  if (command.argv[0] !== "mvn") return;
  if (startUp === undefined) throw new Error("Maven never said that it scans for projects. Remove -q from its settings.");
  result.beyondStart.push(seconds - startUp);
}

/** @param {string} folder */
function gzippedBytes(folder) {
  const texts = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => /\.(html|js|css)$/.test(name));
  if (!texts.includes("index.html")) throw new Error(`The build left no index.html in ${folder}.`);
  return texts.reduce((sum, name) => sum + gzipSync(fs.readFileSync(path.join(folder, name))).length, 0);
}

/** @type {(name: string, results: Record<string, Result>) => void} */
function printResults(name, results) {
  const { tools } = CONTESTS[name];
  const rows = Object.entries(results).map(([key, { seconds, added, peak, gzipped }]) => [
    tools[key]?.label ?? "mvn validate, empty POM",
    `${median(seconds).toFixed(2)} s`,
    `${Math.min(...seconds).toFixed(2)} to ${Math.max(...seconds).toFixed(2)} s`,
    added === undefined ? "" : `${median(added).toFixed(2)} s`,
    // A very short run can end before the first sample.
    peak > 0 ? megabytes(peak) : "",
    gzipped === undefined ? "" : `${gzipped.toLocaleString("en")} B`,
  ]);
  printTable(name, ["tool", "median", "range", "added", "peak memory", "gzipped"], rows);
}

/** @param {Record<string, Record<string, Result | undefined> | undefined>} results */
function targets(results) {
  /** @type {string[][]} */
  const rows = [];
  /** @type {(name: string, what: string, ours?: number, theirs?: number, most?: number, range?: string) => void} */
  const compare = (name, what, ours, theirs, most, range = "") => {
    if (ours === undefined || theirs === undefined) return;
    rows.push([name, what, (ours / theirs).toFixed(2), range, `${most ?? ""}`, most ? verdict(ours / theirs, most) : ""]);
  };
  /** @type {(name: string, what: string, ours?: number[], theirs?: number[], most?: number) => void} */
  const compareRounds = (name, what, ours, theirs, most) => {
    if (ours === undefined || theirs === undefined) return;
    const range = likelyRange(ours.length, (rounds) => median(rounds.map((i) => ours[i])) / median(rounds.map((i) => theirs[i])));
    compare(name, what, median(ours), median(theirs), most, range.map((end) => end.toFixed(2)).join(" to "));
  };
  for (const [name, by = {}] of Object.entries(results)) {
    const { tools, ratios, wholeRatios = [] } = CONTESTS[name];
    for (const [ours, theirs, most] of ratios) {
      compareRounds(name, `${tools[ours].label} / ${tools[theirs]?.label}`, by[ours]?.added, by[theirs]?.added, most);
    }
    for (const [ours, theirs, most] of wholeRatios) {
      const what = `all of the build: ${tools[ours].label} / ${tools[theirs].label}`;
      compareRounds(name, what, by[ours]?.seconds, by[theirs]?.seconds, most);
    }
    compare(name, "gzipped / Vite's", (by.cold ?? by.clean)?.gzipped, (by.vite ?? by.frontend)?.gzipped, 1.05);
  }
  compareRounds("site10", "biu, cold / that of site", results.site10?.cold?.added, results.site?.cold?.added);
  compareRounds("routes10", "biu, cold / that of routes", results.routes10?.cold?.added, results.routes?.cold?.added, 12);
  compare("pages", "biu, cold, peak memory in GB", results.pages?.cold?.peak, 1e9, 1);
  compareRounds("war", "biu, cold, in seconds", results.war?.cold?.added, results.war?.cold?.added?.map(() => 1), 1.5);
  for (const [key, most] of /** @type {const} */ ([["cold", 3], ["clean", 0.1]])) {
    const [own, plain] = [results.war?.[`runtime-${key}`]?.added, results.war?.[key]?.added];
    const what = `what the copies add, ${key}, in seconds`;
    compareRounds("war", what, plain && own?.map((time, round) => time - plain[round]), plain?.map(() => 1), most);
  }
  compareRounds("war10", "biu, cold / that of war", results.war10?.cold?.added, results.war?.cold?.added, 10);
  return rows;
}
