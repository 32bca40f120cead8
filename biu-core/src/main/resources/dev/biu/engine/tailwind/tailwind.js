// @ts-check
// Drives Tailwind's compile() for Tailwind.java. The Java side finds and reads every file.
"use strict";

const { createRequire } = require("node:module");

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

/** The bit of `features` that says the stylesheet has a place for utility classes. */
const UTILITIES = 16;

/** @type {{ key: string, library: Library } | undefined} */
let loaded;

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
 * @param {{ library: string, version: string, css: string, base: string }} request
 */
exports.compile = async (build, { library: file, version, css, base }) => {
  try {
    // A compiler remembers every class that it ever saw, so each run gets a new one.
    const compiler = await library(file, version).compile(css, {
      base,
      loadStylesheet: async (/** @type {string} */ id, /** @type {string} */ from) => build.ask("stylesheet", id, from),
      loadModule: async (/** @type {string} */ id, /** @type {string} */ from) => {
        /** @type {{ path: string, base: string, module: import("../javet/build").UserModule }} */
        const found = build.ask("module", id, from);
        const exported = await build.evaluate(found.module);
        return { ...found, module: exported.default ?? exported };
      },
    });
    const scans = compiler.features & UTILITIES;
    return { css: compiler.build(scans ? build.ask("candidates", compiler.root, compiler.sources) : []) };
  } catch (error) {
    if (build.isRefusal(error) || build.isFromProject(error)) throw error;
    return { error: error instanceof Error ? error.message : String(error) };
  }
};
