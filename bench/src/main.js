// @ts-check
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { benchmarkBuilds } from "./builds.js";
import { benchmarkLatency, benchmarkMemory } from "./edits.js";
import { capture, run } from "./processes.js";
import { VERSIONS } from "./projects.js";
import { benchmarkRates } from "./rates.js";
import { CONTESTS, TOOL_NAMES } from "./tools.js";
import { REPOSITORY, WORKLOADS } from "./workloads.js";

const PARTS = ["generate", "build", "latency", "memory", "rates"];

const USAGE = `Usage: bench/run [part...] [options]

Parts: ${PARTS.join(", ")}. Default: all.

  --workloads a,b   of ${Object.keys(CONTESTS).join(", ")}; default: all that suit a part
  --tools a,b       of ${TOOL_NAMES.join(", ")}; default: all that can build a workload
  --runs n          timed builds by each tool, and rounds of wrk; default: 5
  --saves n         saves of each kind, for latency; default: 20
  --edits n         edits for memory, of the first workload that can be edited; default: 500
  --directory path  where the workloads go; default: bench/target
  --skip-install    measure the plugin that is in the local Maven repository already`;

/** @type {(what: string, given: string[] | undefined, known: string[]) => string[]} */
function choose(what, given, known) {
  const unknown = given?.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`Unknown ${what} "${unknown}". Known: ${known.join(", ")}.`);
  return given?.length ? given : known;
}

/** @type {(option: string, text: string) => number} */
function count(option, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${option} takes a whole number above 0, not "${text}".`);
  return Number(text);
}

async function printSetting() {
  const { stdout } = await capture("mvn", ["-B", "--version"]);
  const [maven, java] = [/Apache Maven [\w.-]+/, /(?<=Java version: )[\w.]+/].map((part) => stdout.match(part)?.[0]);
  const memory = (os.totalmem() / 2 ** 30).toFixed(0);
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${memory} GiB, ${os.type()} ${os.arch()}`);
  console.log(`${maven}, Java ${java}, Node.js ${process.version}, MAVEN_OPTS=${process.env.MAVEN_OPTS ?? ""}`);
  console.log(`frontend-maven-plugin ${VERSIONS.frontend}, Vite ${VERSIONS.vite}, Bun ${VERSIONS.bun}`);
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      workloads: { type: "string" },
      tools: { type: "string" },
      runs: { type: "string", default: "5" },
      saves: { type: "string", default: "20" },
      edits: { type: "string", default: "500" },
      directory: { type: "string", default: path.join(REPOSITORY, "bench/target") },
      "skip-install": { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const parts = choose("part", positionals, PARTS);
  const workloads = choose("workload", values.workloads?.split(","), Object.keys(CONTESTS));
  const tools = choose("tool", values.tools?.split(","), TOOL_NAMES);
  const [runs, saves, edits] = /** @type {const} */ (["runs", "saves", "edits"]).map((key) => count(key, values[key]));
  const directory = path.resolve(values.directory);

  if (parts.includes("generate")) for (const name of workloads) await CONTESTS[name].prepare(directory);
  if (parts.every((part) => part === "generate")) return;
  if (!values["skip-install"]) {
    console.error("Installing the plugin");
    await run({ argv: ["mvn", "-B", "install", "-DskipTests", "-pl", "biu-maven-plugin", "-am"], cwd: REPOSITORY });
  }
  await printSetting();
  if (parts.includes("build")) await benchmarkBuilds(workloads, { directory, runs, tools });
  const sites = workloads.filter((name) => name in WORKLOADS);
  if (parts.includes("latency")) await benchmarkLatency(sites, directory, saves);
  const editable = sites.find((name) => WORKLOADS[name].edited);
  if (parts.includes("memory") && editable) await benchmarkMemory(editable, directory, edits);
  if (parts.includes("rates")) await benchmarkRates(directory, runs);
}

await main().catch((/** @type {Error} */ failure) => {
  console.error(failure.message);
  process.exit(1);
});
