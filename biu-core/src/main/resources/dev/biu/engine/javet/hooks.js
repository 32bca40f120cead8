// @ts-check
// Calls the project's hooks for ScriptHooks.java. Each function takes the number of the load that it belongs to.
"use strict";

const { inspect } = require("node:util");

/** @typedef {import("./build").Build} Build */

/** @type {{ load: number, hooks: Record<string, (...args: unknown[]) => unknown> } | undefined} */
let current;

/**
 * @param {Build} build
 * @param {number} load
 */
async function hooks(build, load) {
  if (current?.load !== load) {
    const exported = await build.evaluate(build.ask("module"));
    current = { load, hooks: { ...Object(exported.default), ...exported } };
  }
  return current.hooks;
}

/**
 * @param {unknown} value
 * @param {string} role
 */
function text(value, role) {
  if (typeof value === "string") return value;
  throw new TypeError(`${role} must be a string, but is ${inspect(value, { depth: 0, maxStringLength: 40 })}.`);
}

/** @type {(build: Build, load: number, names: string[]) => Promise<string[]>} */
exports.exported = async (build, load, names) => {
  const all = await hooks(build, load);
  return names.filter((name) => typeof all[name] === "function");
};

/** @type {(build: Build, load: number) => Promise<void>} */
exports.preprocess = async (build, load) => {
  await (await hooks(build, load)).preprocess({
    list: () => build.ask("list"),
    read: (/** @type {unknown} */ path) => build.ask("read", text(path, "The path")),
    write: (/** @type {unknown} */ path, /** @type {unknown} */ content) =>
      void build.ask("write", text(path, "The path"), text(content, "The text")),
  });
};

/** @type {(build: Build, load: number, args: string[]) => Promise<boolean>} */
exports.filterUrl = async (build, load, [url, path]) => {
  const keep = await (await hooks(build, load)).filterUrl(url, path);
  return keep === undefined || Boolean(keep);
};

/** @type {(build: Build, load: number, args: string[]) => Promise<string | null>} */
exports.rewrite = async (build, load, [name, content, path]) => {
  const result = await (await hooks(build, load))[name](content, path);
  return result === undefined || result === null ? null : text(result, "Its result");
};
