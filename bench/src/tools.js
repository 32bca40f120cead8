// @ts-check
// The ways in which each workload is built, and the ratios that biu aims at.
import fs from "node:fs";
import path from "node:path";
import { packagedWar, springBoot } from "./applications.js";
import { bunExecutable, project } from "./projects.js";
import { SOURCES, WORKLOADS } from "./workloads.js";

/**
 * @typedef {object} Tool
 * @property {string} label
 * @property {(folder: string, directory: string) => Promise<string[]> | string[]} argv
 * @property {string} [output] the site, whose size is measured
 * @property {string[]} cleans removed before each run
 *
 * @typedef {[ours: string, theirs: string, most?: number]} Ratio
 *
 * @typedef {object} Contest
 * @property {(directory: string) => Promise<string>} prepare returns the project's folder
 * @property {Record<string, Tool>} tools in the order in which they run
 * @property {Ratio[]} ratios of what the tools add: to the build `without` biu if there is one, else to an empty POM
 * @property {Ratio[]} [wholeRatios] of whole times, with Maven's start
 * @property {string} [heap] a cap on Maven's heap
 */

/** The build cache of the benchmark, below a workload's folder. The user's own is left alone. */
export const RESULTS = ".results";

/** The most that a cold build may add, as a share of what frontend-maven-plugin adds. */
const COLD_TARGETS = new Map(Object.entries({ small: 0.5, app: 0.5, dashboard: 0.5, three10: 0.65 }));

/** @type {(goals: string[], output?: string) => Record<string, Tool>} */
function biu(goals, output) {
  const argv = () => ["mvn", "-B", ...goals];
  return {
    cold: { label: "biu, cold", argv: () => [...argv(), "-Dbiu.buildCache=false"], output, cleans: ["target"] },
    first: { label: "biu, filling its cache", argv, output, cleans: ["target", RESULTS] },
    clean: { label: "biu, after clean", argv, output, cleans: ["target"] },
    unchanged: { label: "biu, unchanged", argv, output, cleans: [] },
  };
}

/** @type {Record<string, Tool>} */
const PEERS = {
  frontend: {
    label: "frontend-maven-plugin",
    argv: () => ["mvn", "-B", "-f", "pom-frontend.xml", "prepare-package"],
    output: "out/vite",
    cleans: ["out/vite"],
  },
  vite: { label: "Vite alone", argv: () => ["node_modules/.bin/vite", "build", "-c", "peer.vite.js"], output: "out/vite", cleans: ["out/vite"] },
  bun: {
    label: "Bun alone",
    argv: async (folder, directory) => [
      await bunExecutable(directory),
      ...["build", "--production", `--root=${SOURCES}`, "--outdir=out/bun"],
      ...JSON.parse(fs.readFileSync(path.join(folder, "pages.json"), "utf8")),
    ],
    output: "out/bun",
    cleans: ["out/bun"],
  },
};

/** @type {(name: string) => Contest} */
function site(name) {
  const { peers, heap } = WORKLOADS[name];
  const cold = COLD_TARGETS.get(name);
  return {
    prepare: (directory) => project(directory, name),
    tools: { ...biu(["prepare-package"], "target/dist"), ...Object.fromEntries(peers.map((peer) => [peer, PEERS[peer]])) },
    ratios: [
      ["cold", "frontend", cold],
      ["first", "frontend"],
      ["clean", "frontend", cold && 0.2],
      ["unchanged", "frontend"],
      ["cold", "vite"],
      ["cold", "bun"],
    ],
    heap,
  };
}

/** @type {(name: string) => Contest} */
function ownBuild(name) {
  const tools = Object.entries(biu(["prepare-package"], "target/dist")).map(([key, tool]) => [
    key,
    key === "unchanged" ? tool : { ...tool, cleans: [...tool.cleans, "out"] },
  ]);
  return {
    prepare: (directory) => project(directory, name, true),
    tools: { ...Object.fromEntries(tools), frontend: PEERS.frontend, vite: PEERS.vite },
    ratios: [["cold", "frontend", 0.9], ["first", "frontend", 0.9], ["clean", "frontend", 0.2], ["unchanged", "frontend"]],
  };
}

/** @returns {Record<string, Tool>} */
function wholeBuilds() {
  const { cold, clean } = biu(["clean", "package"]);
  const without = { label: "without biu", argv: () => ["mvn", "-B", "-f", "pom-without.xml", "clean", "package"], cleans: ["target"] };
  return { cold, clean, without };
}

/** @returns {Record<string, Tool>} */
function withRuntime() {
  const { cold, clean } = biu(["-f", "pom-runtime.xml", "clean", "package"]);
  return { "runtime-cold": { ...cold, label: "with biu-runtime, cold" }, "runtime-clean": { ...clean, label: "with biu-runtime, after clean" } };
}

/** @type {(scale: number) => Contest} */
const war = (scale) => ({
  prepare: (directory) => packagedWar(directory, scale),
  tools: { ...wholeBuilds(), ...withRuntime() },
  ratios: [["clean", "cold"]],
  wholeRatios: [["cold", "without"], ["clean", "without"]],
});

/** @type {Record<string, Contest>} */
export const CONTESTS = {
  ...Object.fromEntries(Object.keys(WORKLOADS).map((name) => [name, site(name)])),
  "own-small": ownBuild("small"),
  "own-app": ownBuild("app"),
  spring: { prepare: springBoot, tools: wholeBuilds(), ratios: [], wholeRatios: [["cold", "without"], ["clean", "without", 1.05]] },
  war: war(1),
  war10: war(10),
};

export const TOOL_NAMES = [...new Set(Object.values(CONTESTS).flatMap(({ tools }) => Object.keys(tools)))];
