// @ts-check
// Notes what a config and its plugins read, so that the build knows when their results no longer hold.
"use strict";

const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");
const path = require("node:path");
const process = require("node:process");
const { fileURLToPath } = require("node:url");

/** @typedef {Record<string, any>} Loose */

const fresh = () => ({
  /** @type {Set<string>} Read. */
  files: new Set(),
  /** @type {Set<string>} Looked for. */
  probes: new Set(),
  /** @type {Set<string>} Listed. */
  folders: new Set(),
  /** @type {Set<string>} */
  variables: new Set(),
  listsVariables: false,
});

/** @type {ReturnType<typeof fresh> | undefined} Absent between calls, when the build's other compilers run. */
let seen;
let installed = false;
/** Whether code has asked another process, a thread, native code or the network. It may remember the answer. */
let unwatched = false;

/** @type {(owner: Loose, names: string[], note: (first: unknown, second: unknown) => void) => void} */
function spy(owner, names, note) {
  for (const name of names.filter((each) => each in owner)) {
    owner[name] = new Proxy(owner[name], {
      apply(original, self, args) {
        note(args[0], args[1]);
        return Reflect.apply(original, self, args);
      },
      construct(original, args, type) {
        note(args[0], args[1]);
        return Reflect.construct(original, args, type);
      },
    });
  }
}

/** @type {(kind: "files" | "probes" | "folders") => (target: unknown) => void} */
const notePath = (kind) => (target) => {
  const file = target instanceof URL && target.protocol === "file:" ? fileURLToPath(target.href) : target;
  if (typeof file !== "string" || /\0|^\/(proc|sys|dev)\//.test(file)) return;
  seen?.[kind].add(path.resolve(file));
};

const noteUnwatched = () => void (unwatched ||= seen !== undefined);

/** @type {(target: unknown, options: unknown) => void} */
function noteListing(target, options) {
  notePath("folders")(target);
  const folder = target instanceof URL ? fileURLToPath(target.href) : String(target);
  if (!seen || !Object(options).recursive || !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) noteListing(path.join(folder, entry.name), options);
  }
}

function install() {
  const both = (/** @type {string[]} */ names) => names.flatMap((name) => [name, `${name}Sync`]);
  for (const owner of [fs, fs.promises]) {
    spy(owner, both(["readFile", "createReadStream"]), notePath("files"));
    spy(owner, both(["exists", "access", "stat", "lstat"]), notePath("probes"));
    spy(owner, both(["open"]), (file, flags) => /^[wa]/.test(String(flags)) || notePath("files")(file));
    spy(owner, both(["readdir", "opendir"]), noteListing);
    spy(owner, both(["glob"]), noteUnwatched);
  }
  spy(require("node:child_process"), both(["spawn", "exec", "execFile", "fork"]), noteUnwatched);
  spy(require("node:net").Socket.prototype, ["connect"], noteUnwatched);
  spy(require("node:worker_threads"), ["Worker"], noteUnwatched);
  spy(process, ["dlopen"], noteUnwatched);
  syncBuiltinESMExports();
  process.env = asEnvironment(process.env);
  const clone = globalThis.structuredClone;
  globalThis.structuredClone = (value, options) => {
    try {
      return clone(value, options);
    } catch {
      return clone(unwrapped(value, new Map()), options);
    }
  };
}

/**
 * Copies plain objects and arrays, which leaves no wrapper of variables in them: Node.js cannot clone a Proxy.
 * @type {(value: any, copies: Map<object, Loose>) => any}
 */
function unwrapped(value, copies) {
  const isPlain = value?.constructor === Object || Array.isArray(value) || value === process.env;
  if (!isPlain) return value;
  if (copies.has(value)) return copies.get(value);
  /** @type {Loose} */
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [name, member] of Object.entries(value)) copy[name] = unwrapped(member, copies);
  return copy;
}

/**
 * Wraps the variables of the environment, so that only those which are read count.
 * @type {<T extends object>(variables: T) => T}
 */
function asEnvironment(variables) {
  /** @param {string | symbol} name */
  const note = (name) => typeof name === "string" && seen?.variables.add(name);
  return new Proxy(variables, {
    get: (all, name) => (note(name), Reflect.get(all, name)),
    has: (all, name) => (note(name), Reflect.has(all, name)),
    getOwnPropertyDescriptor(all, name) {
      // A listing asks this of every name, and reads no value.
      if (!seen?.listsVariables) note(name);
      return Reflect.getOwnPropertyDescriptor(all, name);
    },
    set: (all, name, value) => Reflect.set(all, name, value),
    ownKeys(all) {
      if (seen) seen.listsVariables = true;
      return Reflect.ownKeys(all);
    },
  });
}

/**
 * Returns the result of some work, and what it read.
 * @type {(work: () => Promise<unknown>) => Promise<{ value: unknown, read: object, unwatched: boolean }>}
 */
exports.observe = async (work) => {
  if (!installed) install();
  installed = true;
  const own = (seen = fresh());
  try {
    const value = (await work()) ?? null;
    const read = Object.entries(own).map(([kind, found]) => [kind, found instanceof Set ? [...found] : found]);
    return { value, read: Object.fromEntries(read), unwatched };
  } finally {
    seen = undefined;
  }
};
