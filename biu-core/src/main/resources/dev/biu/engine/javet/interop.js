// @ts-check
// A config runs as an ES module here, but its own tool may run it as CommonJS, which finds and sees packages otherwise.
"use strict";

const { existsSync, readFileSync } = require("node:fs");
const { createRequire, isBuiltin } = require("node:module");
const { dirname, join } = require("node:path");
const modules = require("./modules.js");

/** As esbuild prints one. */
const IMPORT = /^import\s+(?:[^";]*?\s+from\s+)?"([^"]+)";/gm;

/** Node.js lets an import name neither a folder, nor a file without its extension, nor JSON without an attribute. */
const STRICTNESS = ["ERR_MODULE_NOT_FOUND", "ERR_UNSUPPORTED_DIR_IMPORT", "ERR_IMPORT_ATTRIBUTE_MISSING"];

/** @param {string} file */
function isCommonJs(file) {
  if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file);
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (existsSync(manifest)) return !/"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
  }
  return true;
}

/** @param {any} all */
function membersOf(all) {
  /** @type {Record<string, unknown>} */
  const members = {};
  for (const name of all === Object(all) ? Object.keys(all) : []) {
    try {
      members[name] = all[name];
    } catch {
      // A getter may load an optional package, which only its users need.
    }
  }
  return members;
}

/**
 * Returns what an import is to give, or nothing where Node.js gives the right thing or the right error.
 * @type {(build: import("./build").Build, file: string, name: string) => Promise<object | undefined>}
 */
async function exportsFor(build, file, name) {
  let all;
  try {
    const { namespace } = await build.import(modules.supply(file, `export * as namespace from ${JSON.stringify(name)};`));
    if (!isCommonJs(file) || !("module.exports" in Object(namespace))) return undefined;
    all = Object(namespace)["module.exports"];
  } catch (error) {
    if (!STRICTNESS.includes(Object(error).code)) return undefined;
    try {
      all = createRequire(file)(name);
    } catch {
      return undefined;
    }
  }
  const hasOwnDefault = isCommonJs(file) && all?.__esModule && "default" in all;
  return { ...membersOf(all), default: hasOwnDefault ? all.default : all };
}

/**
 * Loads the packages that a module imports, in order. Returns the exports of those that need others than Node's.
 * @type {(build: import("./build").Build, file: string, code: string) => Promise<Map<string, object>>}
 */
exports.importsAsRequired = async (build, file, code) => {
  /** @type {Map<string, object>} */
  const replaced = new Map();
  for (const [, name] of code.matchAll(IMPORT)) {
    const exported = isBuiltin(name) || modules.isSubstituted(name) ? undefined : await exportsFor(build, file, name);
    if (exported) replaced.set(name, exported);
  }
  return replaced;
};
