// @ts-check
// What configs and plugins get when they import "vite". Vite itself never runs.
"use strict";

const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const process = require("node:process");
const { createFilter, listed, slashed } = require("./filters.js");
const { asEnvironment } = require("../../engine/javet/observer.js");

/** @typedef {import("./types").Build} Build */
/** @typedef {import("./types").Loose} Loose */

/** Plugins choose their code by this. Version 7 is the last whose plugins expect Rollup and esbuild. */
const VERSION = "7.1.0";
const ABSENT = `build createBuilder createServer preview resolveConfig loadConfigFromFile optimizeDeps preprocessCSS
  transformWithOxc minify createServerModuleRunner createRunnableDevEnvironment isRunnableDevEnvironment runnerImport
  buildErrorMessage formatPostcssSourceMap send isFileServingAllowed isFileLoadingAllowed createIdResolver`.split(/\s+/);

/** Thrown at a plugin that needs a part of Vite which is not here. */
class Unsupported extends Error {}

/** @type {(name: string) => () => never} */
const unsupported = (name) => () => {
  throw new Unsupported(`it uses ${name}, which biu does not have`);
};

/** @type {(value: any) => value is Loose} */
const isPlain = (value) => value != null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** @type {(alias: Loose | Loose[] | undefined) => Loose[]} */
const aliasList = (alias) =>
  Array.isArray(alias) ? alias : Object.entries(alias ?? {}).map(([find, replacement]) => ({ find, replacement }));

/** @type {(defaults: Loose, overrides: Loose) => Loose} */
function mergeConfig(defaults, overrides) {
  const merged = { ...defaults };
  for (const [key, value] of Object.entries(overrides)) {
    const before = merged[key];
    if (value == null) continue;
    if (before == null) merged[key] = value;
    else if (key === "alias" && [before, value].some(Array.isArray)) merged[key] = [value, before].flatMap(aliasList);
    else if ([before, value].some(Array.isArray)) merged[key] = [...listed(before), ...listed(value)];
    else merged[key] = isPlain(before) && isPlain(value) ? mergeConfig(before, value) : value;
  }
  return merged;
}

/**
 * Parses with a parser that the project has, since Rollup's is a native library.
 * @param {string} code
 */
function parseAst(code) {
  const load = /** @type {(name: string) => any} */ (createRequire(path.join(process.cwd(), "index.js")));
  for (const name of ["acorn", "@babel/parser"]) {
    let parser;
    try {
      parser = load(name);
    } catch {
      continue;
    }
    const tree = parser.parse(code, { ecmaVersion: "latest", sourceType: "module", plugins: ["estree"] });
    return tree.program ?? tree;
  }
  return unsupported("a JavaScript parser (add the package acorn)")();
}

/** @param {string} start */
function searchForWorkspaceRoot(start) {
  for (let folder = start; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (["pnpm-workspace.yaml", "lerna.json"].some((name) => fs.existsSync(path.join(folder, name)))) return folder;
  }
  return start;
}

const createLogger = () => ({
  info: console.debug,
  warn: console.warn,
  warnOnce: console.warn,
  error: console.error,
  clearScreen() {},
  hasErrorLogged: () => false,
  hasWarned: false,
});

/** @param {Build} build */
function standIn(build) {
  /** @type {<T>(value: T) => T} */
  const same = (value) => value;
  return {
    ...Object.fromEntries(ABSENT.map((name) => [name, unsupported(`Vite's ${name}`)])),
    version: VERSION,
    rollupVersion: "4.50.0",
    esbuildVersion: "0.25.0",
    defineConfig: same,
    defineProject: same,
    configDefaults: { include: [], exclude: [] },
    coverageConfigDefaults: { exclude: [] },
    defaultExclude: [],
    defaultClientConditions: ["module", "browser", "development|production"],
    defaultServerConditions: ["module", "node", "development|production"],
    defaultClientMainFields: ["browser", "module", "jsnext:main", "jsnext"],
    defaultServerMainFields: ["module", "jsnext:main", "jsnext"],
    defaultAllowedOrigins: /^https?:\/\/localhost(:\d+)?$/,
    createFilter,
    createLogger,
    mergeConfig,
    mergeAlias: (/** @type {Loose} */ a, /** @type {Loose} */ b) => mergeConfig({ alias: a }, { alias: b }).alias,
    normalizePath: slashed,
    parseAst,
    parseAstAsync: async (/** @type {string} */ code) => parseAst(code),
    searchForWorkspaceRoot,
    splitVendorChunkPlugin: () => [],
    withFilter: same,
    isCSSRequest: (/** @type {string} */ id) => /\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)($|\?)/.test(id),
    /** @type {(mode: string, folder: string | false, prefixes?: string | string[]) => Loose} */
    loadEnv(mode, folder, prefixes = "VITE_") {
      const variables = build.ask("env", mode, folder === false ? "" : path.resolve(folder), listed(prefixes));
      return listed(prefixes).includes("") ? asEnvironment(variables) : variables;
    },
    /** @type {(code: string, file: string, options?: Loose) => Promise<Loose>} */
    async transformWithEsbuild(code, file, options) {
      const loader = options?.loader ?? path.extname(file.split("?")[0]).slice(1).replace(/^[cm]/, "");
      return { ...build.ask("compile", code, file, loader), warnings: [] };
    },
  };
}

module.exports = { Unsupported, VERSION, aliasList, createLogger, isPlain, mergeConfig, parseAst, standIn, unsupported };
