// @ts-check
// What the scripts that NodeCompilers.java runs have in common.
"use strict";

const { createRequire } = require("node:module");
const { dirname, join, resolve } = require("node:path");
const { fileURLToPath } = require("node:url");
const modules = require("../../engine/javet/modules.js");

/** @typedef {import("../../engine/javet/build").Build} Build */
/** @typedef {import("./protocol").RawMap} RawMap */

/** @type {Map<string, { code: string, exported: Promise<Record<string, unknown>> }>} */
const configs = new Map();

/** @type {Map<string, unknown>} Node.js would resolve a module anew for each file. */
const loaded = new Map();
/** @type {import("./protocol").Request["packages"]} */
let foundAhead = {};

/** @param {import("./protocol").Request} request the one that is about to run */
exports.begin = (request) => void (foundAhead = request.packages);

/** @type {(build: Build, name: string, bringers: string[], required: boolean) => string | null} */
const folderOf = (build, name, bringers, required) => foundAhead[name] ?? build.ask("package", name, required, bringers);

/** @param {string} folder that of a package */
function requireIn(folder) {
  modules.watch(join(folder, "package.json"));
  return createRequire(join(folder, "package.json"));
}

/**
 * Returns the `require` of one of the project's packages, or nothing if it is absent.
 * @param {Build} build
 * @param {string} name
 * @param {string[]} bringers packages that have it as a dependency
 */
exports.find = (build, name, bringers = []) => {
  const folder = folderOf(build, name, bringers, false);
  return folder ? requireIn(folder) : undefined;
};

/**
 * Loads a module of one of the project's packages.
 * @template T
 * @param {Build} build
 * @param {string} id
 * @param {string[]} bringers
 * @returns {T}
 */
exports.load = (build, id, bringers = []) => {
  const folder = String(folderOf(build, packageOf(id), bringers, true));
  const key = `${folder} ${id}`;
  if (!loaded.has(key)) loaded.set(key, requireIn(folder)(id));
  return /** @type {T} */ (loaded.get(key));
};

/** @param {string} id */
function packageOf(id) {
  return id.split("/", id.startsWith("@") ? 2 : 1).join("/");
}
exports.packageOf = packageOf;

/**
 * Returns what a configuration file exports. It runs again only when its code has changed.
 * @type {(build: Build, file: string) => Promise<unknown>}
 */
exports.config = async (build, file) => {
  /** @type {import("../../engine/javet/build").UserModule} */
  const module = build.ask("config", file);
  const known = configs.get(file);
  const exported = known?.code === module.code ? known.exported : build.evaluate(module);
  // After a failure, Node.js remembers the packages that were missing, and so must start afresh.
  exported.catch(() => modules.outdate());
  configs.set(file, { code: module.code, exported });
  const all = await exported;
  return all.default ?? all;
};

/**
 * Returns code with its map, in which each source is an absolute path.
 * @type {(code: string, map: RawMap | string | null | undefined, file: string) => import("./protocol").Part}
 */
exports.part = (code, map, file) => {
  /** @type {RawMap | undefined} */
  const raw = typeof map === "string" ? JSON.parse(map) : map;
  if (!raw?.mappings) return { code };
  const sources = raw.sources.map((source) =>
    source?.startsWith("file:") ? fileURLToPath(source) : resolve(dirname(file), (source ?? file).replace(/[<>]/g, "")),
  );
  const { sourcesContent = [], names = [], mappings } = raw;
  return { code, map: JSON.stringify({ sources, sourcesContent, names, mappings }) };
};
