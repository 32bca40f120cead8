// @ts-check
// Compares how many requests each kind of server answers, with biu-runtime and without.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { capture, run, start } from "./processes.js";
import { BIU_VERSION, write } from "./projects.js";
import { median, printTable, verdict } from "./report.js";
import { REPOSITORY } from "./workloads.js";

const SECONDS = 2;
const WARM_UP_ROUNDS = 2;
const BROWSER = "Accept-Encoding: gzip, deflate, br";
const SCRIPT = "/webjars/jquery/3.7.1/jquery.min.js";

/** The arguments of Java for each server, in the folder of the project. */
const SERVERS = {
  "Spring Boot 4": ["-jar", "boot4/target/boot4-1.jar"],
  Quarkus: ["-jar", "quarkus/target/quarkus-app/quarkus-run.jar"],
  "Tomcat 11": ["-cp", "containers/tomcat11/target/dependency/*", "containers/RunTomcat.java", "@war"],
  "Jetty 12": ["-cp", "containers/jetty-ee10/target/dependency/*", "containers/RunJetty.java", "@war", "ee10"],
};

/** @type {{ label: string, url: string, header: string, least: number, revalidates?: boolean }[]} */
const REQUESTS = [
  { label: "an 88 kB script", url: SCRIPT, header: BROWSER, least: 0.9 },
  { label: "a 30 kB picture", url: "/img/small.gif", header: BROWSER, least: 0.9 },
  { label: "a 500 kB picture", url: "/img/large.gif", header: BROWSER, least: 0.9 },
  { label: "a 304 for it", url: "/img/large.gif", header: BROWSER, least: 0.9, revalidates: true },
  { label: "a dynamic page", url: "/orders", header: "Accept: text/html", least: 1 },
];

/**
 * Builds the applications of the integration tests.
 * @param {string} folder
 * @param {boolean} hasRuntime
 */
async function build(folder, hasRuntime) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(path.join(REPOSITORY, "src/it/visitors"), folder, { recursive: true });
  write(path.join(folder, "web/img/small.gif"), randomBytes(30_000));
  write(path.join(folder, "web/img/large.gif"), randomBytes(500_000));
  for (const served of ["boot4/src/main/resources/static", "quarkus/src/main/resources/META-INF/resources", "war/src/main/webapp"]) {
    fs.cpSync(path.join(folder, "web"), path.join(folder, served), { recursive: true });
  }
  for (const module of [".", "boot4", "quarkus", "war"]) {
    const pom = path.join(folder, module, "pom.xml");
    const text = fs.readFileSync(pom, "utf8").replaceAll("@project.version@", `${BIU_VERSION}`);
    write(pom, hasRuntime ? text : text.replace(/<dependency>\s*<groupId>dev\.biu<.*?<\/dependency>/s, ""));
  }
  await run({ argv: ["mvn", "-B", "package", "-pl", "!boot2,!flux2,!flux4", "-Dbiu.webp=false", "-Dquarkus.analytics.disabled=true"], cwd: folder });
  return folder;
}

/** @type {(folder: string, args: string[]) => Promise<{ base: string, stop: () => Promise<unknown> }>} */
async function launch(folder, args) {
  const war = path.join(folder, "war/target/war-1.war");
  const { child, done, output } = start({ argv: ["java", ...args.map((word) => (word === "@war" ? war : word))], cwd: folder });
  const ended = done.catch(() => {});
  for (; child.exitCode === null; await sleep(100)) {
    const port = output().match(/(?:started on port\D*|Listening on: http:\/\/[\d.]+:)(\d+)\s/i)?.[1];
    if (port) return { base: `http://127.0.0.1:${port}/shop`, stop: () => (child.kill(), ended) };
  }
  throw new Error(`The server did not start:\n${output()}`);
}

/** @type {(base: string, request: (typeof REQUESTS)[number]) => Promise<number>} */
async function rate(base, { url, header, revalidates }) {
  const headers = [header];
  if (revalidates) {
    const reply = await fetch(base + url);
    await reply.arrayBuffer();
    const tag = reply.headers.get("ETag");
    headers.push(tag ? `If-None-Match: ${tag}` : `If-Modified-Since: ${reply.headers.get("Last-Modified")}`);
  }
  const { stdout } = await capture("wrk", ["-t1", "-c16", `-d${SECONDS}s`, ...headers.flatMap((each) => ["-H", each]), base + url]);
  if (stdout.includes("Non-2xx")) throw new Error(`${base}${url} failed:\n${stdout}`);
  return Number(stdout.match(/Requests\/sec:\s*([\d.]+)/)?.[1]);
}

/** @type {(directory: string, runs: number) => Promise<void>} */
export async function benchmarkRates(directory, runs) {
  const folders = [await build(path.join(directory, "rates-without"), false), await build(path.join(directory, "rates-with"), true)];
  const rows = [];
  for (const [name, args] of Object.entries(SERVERS)) {
    const servers = await Promise.all(folders.map((folder) => launch(folder, args)));
    // The war has no code.
    const requests = REQUESTS.filter(({ url }) => url !== "/orders" || !args.includes("@war"));
    /** @type {number[][][]} By request, round and server. */
    const rates = requests.map(() => []);
    try {
      for (let round = 1; round <= WARM_UP_ROUNDS + runs; round++) {
        console.error(`${name}: round ${round} of ${WARM_UP_ROUNDS + runs}`);
        for (const [index, request] of requests.entries()) {
          rates[index].push([await rate(servers[0].base, request), await rate(servers[1].base, request)]);
        }
      }
    } finally {
      await Promise.all(servers.map(({ stop }) => stop()));
    }
    for (const [index, { label, least }] of requests.entries()) {
      const rounds = rates[index].slice(WARM_UP_ROUNDS);
      const ratios = rounds.map(([without, own]) => own / without);
      const both = [0, 1].map((server) => median(rounds.map((round) => round[server])).toFixed(0));
      const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
      rows.push([name, label, ...both, median(ratios).toFixed(2), range, `${least}`, verdict(least, median(ratios))]);
    }
  }
  printTable("Requests a second", ["server", "request", "without", "with biu-runtime", "ratio", "range", "at least", ""], rows);
}
