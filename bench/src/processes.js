// @ts-check
// Runs commands, and measures their time and memory.
import { execFile, spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

/** @typedef {{ argv: string[], cwd: string, env?: Record<string, string> }} Command */

export const capture = promisify(execFile);

/**
 * Starts a command. `done` gives its seconds, or fails with the end of its output.
 * @param {Command} command
 */
export function start({ argv: [program, ...args], cwd, env }) {
  const began = performance.now();
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => (output = (output + text).slice(-20_000)));
  }
  /** @type {Promise<number>} */
  const done = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => {
      if (status === 0) resolve((performance.now() - began) / 1000);
      else reject(new Error(`${program} ${args.join(" ")} failed in ${cwd}:\n${output.slice(-3000)}`));
    });
  });
  return { child, done, output: () => output };
}

/** @param {Command} command */
export const run = (command) => start(command).done;

/**
 * Runs a command, and also tells how long Maven took to start if it is Maven. Nothing of a project is read by then.
 * @param {Command} command
 * @returns {Promise<{ seconds: number, startUp?: number }>}
 */
export async function timed(command) {
  const began = performance.now();
  const { child, done, output } = start(command);
  /** @type {number | undefined} */
  let startUp;
  child.stdout.on("data", () => {
    if (output().includes("Scanning for projects")) startUp ??= (performance.now() - began) / 1000;
  });
  return { seconds: await done, startUp };
}

/**
 * Returns the resident bytes of a process and all its descendants.
 * @param {number | undefined} root
 */
export async function residentBytes(root) {
  const { stdout } = await capture("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const rows = stdout.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  /** @type {(pid: number | undefined) => number} */
  const total = (pid) =>
    rows.reduce((sum, [id, parent, kib]) => sum + (id === pid ? kib * 1024 : parent === pid ? total(id) : 0), 0);
  return total(root);
}

/**
 * Runs a command while sampling its memory. Sampling takes processor time, so such a run is never timed.
 * @param {Command} command
 */
export async function peakBytes(command) {
  const { child, done } = start(command);
  let running = true;
  let peak = 0;
  const sample = async () => {
    for (; running; await sleep(10)) peak = Math.max(peak, await residentBytes(child.pid));
  };
  await Promise.all([done.finally(() => (running = false)), sample()]);
  return peak;
}
