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

/** @type {(owner: Loose, names: string[], note: (first: unknown) => void) => void} */
function spy(owner, names, note) {
  for (const name of names.filter((each) => each in owner)) {
    owner[name] = new Proxy(owner[name], {
      apply(original, self, args) {
        note(args[0]);
        return Reflect.apply(original, self, args);
      },
    });
  }
}

/** @type {(kind: "files" | "probes" | "folders") => (target: unknown) => void} */
const notePath = (kind) => (target) => {
  const file = target instanceof URL && target.protocol === "file:" ? fileURLToPath(target.href) : target;
  if (typeof file !== "string" || /node_modules|\0|^\/(proc|sys|dev)\//.test(file)) return;
  seen?.[kind].add(path.resolve(file));
};

function install() {
  const both = (/** @type {string[]} */ names) => names.flatMap((name) => [name, `${name}Sync`]);
  for (const owner of [fs, fs.promises]) {
    spy(owner, both(["readFile", "createReadStream"]), notePath("files"));
    spy(owner, both(["exists", "access", "stat", "lstat"]), notePath("probes"));
    spy(owner, both(["readdir", "opendir"]), notePath("folders"));
  }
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
 * @type {(work: () => Promise<unknown>) => Promise<{ value: unknown, read: object }>}
 */
exports.observe = async (work) => {
  if (!installed) install();
  installed = true;
  const own = (seen = fresh());
  try {
    const value = (await work()) ?? null;
    const read = Object.entries(own).map(([kind, found]) => [kind, found instanceof Set ? [...found] : found]);
    return { value, read: Object.fromEntries(read) };
  } finally {
    seen = undefined;
  }
};
