// @ts-check
// Drives Tailwind's compile() for Tailwind.java. The Java side finds and reads every file.
"use strict";

const { createRequire } = require("node:module");
const modules = require("../javet/modules.js");
const { observe } = require("../javet/observer.js");

/** @typedef {import("../javet/build").Build} Build */
/** @typedef {{ base: string, pattern: string, negated?: boolean }} Source */
/**
 * @typedef {object} Compiler
 * @property {Source[]} sources
 * @property {Source | "none" | null} root
 * @property {number} features
 * @property {(candidates: string[]) => string} build
 */
/** @typedef {{ compile(css: string, options: object): Promise<Compiler> }} Library */
/** @typedef {{ library: string, version: string, css: string, base: string }} Request */

/** The bit of `features` that says the stylesheet has a place for utility classes. */
const UTILITIES = 16;

/** @type {{ key: string, library: Library } | undefined} */
let loaded;

/** @param {string} group */
const sharedBy = (group) => ({
  group,
  /** @type {Map<string, unknown>} The plugins and configs, by their paths. */
  modules: new Map(),
  /** @type {Set<string>} What those are made of or have read, and may remember in a later run. */
  read: new Set(),
});
let shared = sharedBy("");

/**
 * @param {string} file
 * @param {string} version
 */
function library(file, version) {
  const key = `${version} ${file}`;
  if (loaded?.key !== key) {
    const load = createRequire(file);
    delete load.cache[load.resolve(file)];
    loaded = { key, library: /** @type {Library} */ (load(file)) };
  }
  return loaded.library;
}

/**
 * @param {Build} build
 * @param {string} id
 * @param {string} from
 */
async function loadModule(build, id, from) {
  /** @type {{ path: string, base: string }} */
  const found = build.ask("module", id, from);
  if (!shared.modules.has(found.path)) {
    /** @type {{ module: import("../javet/build").UserModule, inputs: string[] }} */
    const { module, inputs } = build.ask("code", found.path);
    inputs.forEach((file) => shared.read.add(file));
    const exported = await build.evaluate(module);
    shared.modules.set(found.path, exported.default ?? exported);
  }
  return { ...found, module: shared.modules.get(found.path) };
}

/**
 * @param {Build} build
 * @param {Request} request
 */
async function compile(build, { library: file, version, css, base }) {
  try {
    // A compiler remembers every class that it ever saw, so each run gets a new one.
    const compiler = await library(file, version).compile(css, {
      base,
      loadStylesheet: async (/** @type {string} */ id, /** @type {string} */ from) => build.ask("stylesheet", id, from),
      loadModule: (/** @type {string} */ id, /** @type {string} */ from) => loadModule(build, id, from),
    });
    const scans = compiler.features & UTILITIES;
    return { css: compiler.build(scans ? build.ask("candidates", compiler.root, compiler.sources) : []) };
  } catch (error) {
    if (build.isRefusal(error) || build.isFromProject(error)) throw error;
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

/**
 * @param {Build} build
 * @param {Request} request
 * @param {string} group runs that follow each other with the same one share their plugins
 */
exports.compile = async (build, request, group) => {
  if (shared.group !== group) shared = sharedBy(group);
  const outcome = await observe(() => compile(build, request));
  const { value, read } = /** @type {{ value: object, read: Record<string, string[]> }} */ (outcome);
  [...read.files, ...read.probes, ...read.folders].forEach((file) => shared.read.add(file));
  return { ...value, read: [...shared.read, ...modules.watched()], variables: read.variables, unwatched: outcome.unwatched };
};
