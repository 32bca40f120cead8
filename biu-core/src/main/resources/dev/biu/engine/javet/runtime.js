// @ts-check
// Node's end of the conversation with NodeProcess.java. Requests are read with blocking calls, so a script can ask the
// build for something without awaiting, and nothing runs between calls.
"use strict";

const fs = require("node:fs");
const process = require("node:process");
const { Buffer } = require("node:buffer");
const { Console } = require("node:console");
const { createRequire, SourceMap } = require("node:module");
const { dirname, posix } = require("node:path");
const { Readable, Writable } = require("node:stream");
const { StringDecoder } = require("node:string_decoder");
const { clearTimeout, setImmediate, setTimeout } = require("node:timers");
const { pathToFileURL } = require("node:url");
const { format, inspect } = require("node:util");
const { compileFunction, constants } = require("node:vm");

/** @typedef {import("./build").Build} Build */

const IDLE_LIMIT_MS = 10_000;
const marker = process.env.BIU_MARKER;
delete process.env.BIU_MARKER;
const project = process.cwd();
const exit = process.exit.bind(process);

/** @type {Map<string, unknown>} The exports of biu's own scripts, by their path in the jar. */
const scripts = new Map();
/** @type {Map<string, string>} The source map of each evaluated module, by its name in stack traces. */
const sourceMaps = new Map();
/** @type {WeakMap<object, number>} */
const refusals = new WeakMap();
/** @type {(() => void)[]} */
const flushes = [];
/** @type {{ script: string, name: string, arguments: unknown[], checksFiles: boolean }[]} Calls that came while a script awaited an answer. */
const queued = [];
/** @type {(() => void) | undefined} */
let onIdle;
let reusable = true;
let unread = Buffer.alloc(0);

/**
 * A child that inherited the pipes may have made them non-blocking.
 * @param {() => number} operation
 */
function blocking(operation) {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (Object(error).code !== "EAGAIN") return exit(1);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** @param {object} message */
function send(message) {
  const bytes = Buffer.from(`${marker}${JSON.stringify(message)}\n`);
  for (let sent = 0; sent < bytes.length; ) sent += blocking(() => fs.writeSync(1, bytes, sent));
}

function receive() {
  const parts = [];
  while (!unread.includes(10)) {
    parts.push(unread);
    const chunk = Buffer.allocUnsafe(1 << 16);
    const length = blocking(() => fs.readSync(0, chunk));
    if (length === 0) exit(0);
    unread = chunk.subarray(0, length);
  }
  const end = unread.indexOf(10);
  parts.push(unread.subarray(0, end));
  unread = unread.subarray(end + 1);
  return JSON.parse(Buffer.concat(parts).toString());
}

/** @param {string} level */
function logStream(level) {
  const decoder = new StringDecoder();
  let pending = "";
  /** @param {number} length */
  const flush = (length) => {
    if (length > 0) send({ level, log: pending.slice(0, length) });
    pending = pending.slice(length);
  };
  flushes.push(() => flush(pending.length));
  const write = (/** @type {Uint8Array} */ chunk, /** @type {string} */ _, /** @type {() => void} */ done) => {
    pending += decoder.write(chunk);
    flush(pending.lastIndexOf("\n") + 1);
    done();
  };
  return new Writable({ write });
}

/**
 * @param {string} code
 * @param {string} file
 * @param {(id: string) => unknown} load
 */
function run(code, file, name = file, load = createRequire(file)) {
  const module = { exports: {} };
  const parameters = ["exports", "require", "module", "__filename", "__dirname"];
  const importModuleDynamically = constants.USE_MAIN_CONTEXT_DEFAULT_LOADER;
  const body = compileFunction(code, parameters, { filename: name, importModuleDynamically });
  body.call(module.exports, module.exports, load, module, file, dirname(file));
  return module.exports;
}

/**
 * Returns the exports of one of biu's own scripts, in which a relative `require` leads to another.
 * @template T
 * @param {string} path
 * @returns {T}
 */
function script(path) {
  if (!scripts.has(path)) {
    const file = `${project}/${path}`;
    const load = (/** @type {string} */ id) =>
      id.startsWith(".") ? script(posix.join(path, "..", id)) : createRequire(file)(id);
    scripts.set(path, run(build.ask("biu:script", path), file, file, load));
  }
  return /** @type {T} */ (scripts.get(path));
}

/** @type {() => typeof import("./modules.js")} */
const modules = () => script("/dev/biu/engine/javet/modules.js");
/** @type {() => typeof import("./interop.js")} */
const interop = () => script("/dev/biu/engine/javet/interop.js");
/** @type {() => typeof import("./unicode.js")} */
const unicode = () => script("/dev/biu/engine/javet/unicode.js");

/** @type {Build} */
const build = {
  ask(question, ...args) {
    send({ ask: question, arguments: args });
    let reply = receive();
    for (; "script" in reply; reply = receive()) queued.push(reply);
    if ("value" in reply) return reply.value;
    const error = new Error(reply.message);
    refusals.set(error, reply.refusal);
    throw error;
  },
  async evaluate({ file, code, map, esModule }) {
    const text = unicode().supported(build, code);
    const imports = esModule && (await interop().importsAsRequired(build, file, text));
    const name = imports ? modules().supply(file, text, imports) : `${file}?compiled`;
    sourceMaps.set(name, map);
    return esModule ? build.import(name) : run(text, file, name);
  },
  import: (name) => {
    const { load } = /** @type {{ load: Build["import"] }} */ (run("exports.load = (id) => import(id)", `${project}/biu`));
    return load(/^\w{2,}:/.test(name) ? name : pathToFileURL(name).href);
  },
  isRefusal: (error) => refusals.has(Object(error)),
  isFromProject: (error) => frames(error).length > 0,
  idle: () =>
    new Promise((resolve) => {
      const timer = setTimeout(() => {
        reusable = false;
        resolve(false);
      }, IDLE_LIMIT_MS).unref();
      onIdle = () => {
        clearTimeout(timer);
        resolve(true);
      };
    }),
};

/**
 * Returns the places in the project's modules that an error's stack names, innermost first.
 * @param {unknown} error
 */
function frames(error) {
  const lines = String(Object(error).stack).split("\n");
  return lines.flatMap((line) => {
    const [, row, column] = /\?compiled:(\d+):(\d+)\)?$/.exec(line) ?? [];
    const map = row && [...sourceMaps].find(([name]) => line.includes(name))?.[1];
    if (!map) return [];
    const entry = new SourceMap(JSON.parse(map)).findEntry(Number(row) - 1, Number(column) - 1);
    if (entry.generatedLine !== Number(row) - 1) return [];
    return [{ file: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn + 1 }];
  });
}

/** @param {unknown} error */
function failure(error) {
  const named = error instanceof Error && (error.name === "Error" ? error.message : `${error.name}: ${error.message}`);
  const message = named || (typeof error === "string" ? error : inspect(error));
  return { failure: { message, frames: frames(error), refusal: refusals.get(Object(error)) } };
}

/** @param {object} outcome */
function reply(outcome) {
  flushes.forEach((flush) => flush());
  send({ ...outcome, reusable });
}

/**
 * Ends the call and waits to be stopped, so that the build can still find the programs that scripts started.
 * @param {object} outcome
 * @returns {never}
 */
function abandon(outcome) {
  reusable = false;
  reply(outcome);
  for (;;) receive();
}

async function serve() {
  send({ ready: true });
  for (;;) {
    const { script: path, name, arguments: args, checksFiles } = queued.shift() ?? receive();
    if (scripts.size === 0) modules().install(build);
    if (modules().isOutdated(checksFiles)) abandon({ outdated: true });
    let outcome;
    try {
      process.chdir(project);
      process.exitCode = undefined;
      /** @type {Record<string, (build: Build, ...args: unknown[]) => unknown>} */
      const functions = script(path);
      outcome = { value: await functions[name](build, ...args) };
    } catch (error) {
      outcome = failure(error);
    }
    // One more turn of the event loop reports a rejection that nobody handled as part of this call.
    await new Promise(setImmediate);
    (reusable ? reply : abandon)(outcome);
  }
}

const stdout = logStream("INFO");
const stderr = logStream("WARNING");
const debug = logStream("DEBUG");
for (const [name, value] of Object.entries({ stdin: Readable.from([]), stdout, stderr })) {
  Object.defineProperty(process, name, { value, configurable: true });
}
// On Windows, libuv aborts if it is asked for the title of a console that has none.
process.title = "node";
globalThis.console = new Console({ stdout, stderr, colorMode: false });
console.debug = (...args) => void debug.write(`${format(...args)}\n`);
Object.assign(Error, { stackTraceLimit: 50 });

process.exit = (code) => {
  const status = Number(code ?? process.exitCode ?? 0);
  const finished = status === 0 && build.mayExit;
  return abandon(finished ? {} : failure(new Error(`it called process.exit(${status}).`)));
};
// A native addon looks for Node's functions among the global symbols, and Java loads a library with local ones.
const { dlopen } = process;
process.dlopen = (...args) => {
  const { constants } = require("node:os");
  const { RTLD_GLOBAL, RTLD_LAZY } = constants.dlopen;
  try {
    if (RTLD_GLOBAL) dlopen({ exports: {} }, library, RTLD_GLOBAL | RTLD_LAZY);
  } catch {
    // It is no addon itself, but its symbols stay global.
  }
  process.dlopen = dlopen;
  dlopen(...args);
};
// Node's warnings about experimental and deprecated features are for the authors of packages.
process.removeAllListeners("warning");
process.on("warning", (warning) => console.debug(String(warning)));
process.on("uncaughtException", (error) => abandon(failure(error)));
process.on("unhandledRejection", (error) => abandon(failure(error)));
// Javet sends this event after each turn of the loop. NodeMain.java calls idle when there is really nothing left.
const emit = process.emit;
process.emit = function (name, ...args) {
  return name !== "beforeExit" && emit.call(this, name, ...args);
};
exports.idle = () => emit.call(process, "beforeExit", 0);
process.on("beforeExit", () => {
  if (!onIdle) abandon(failure("it waits for a promise that nothing is left to settle."));
  setImmediate(onIdle);
  onIdle = undefined;
});
setImmediate(serve);
