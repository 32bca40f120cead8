// @ts-check
// Takes part in Node's loading of modules, and knows which files and packages Node.js has loaded.
"use strict";

const { statSync } = require("node:fs");
const { registerHooks } = require("node:module");
const { fileURLToPath, pathToFileURL } = require("node:url");
const unicode = require("./unicode.js");

/** @typedef {import("./build").Build} Build */

const SUBSTITUTE = "biu-substitute:";

/** @type {Map<string, string>} The text of the ES modules that are on no disk, by URL. */
const supplied = new Map();
/** @type {Map<string, object>} */
const substitutes = new Map();
/** @type {Map<string, string>} */
const watched = new Map();
let outdated = false;

/** @param {string} file */
function stamp(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

/** @param {string} file */
function watch(file) {
  if (!watched.has(file)) watched.set(file, stamp(file));
}

/** @type {(importer: string | undefined, name: string) => string} The name of a substitute that only one module gets. */
const forOne = (importer, name) => encodeURIComponent(`${importer} ${name}`);

/** @param {string} name */
function substituteSource(name) {
  const names = Object.keys(substitutes.get(name) ?? {});
  return [
    `const all = globalThis[Symbol.for("biu.substitutes")].get(${JSON.stringify(name)});`,
    ...names.map((key, i) => `const e${i} = all[${JSON.stringify(key)}]; export { e${i} as ${JSON.stringify(key)} };`),
    names.includes("default") ? "" : "export default all;",
  ].join("\n");
}

/** @param {Build} build */
exports.install = (build) => {
  unicode.install(build);
  Object.assign(globalThis, { [Symbol.for("biu.substitutes")]: substitutes });
  registerHooks({
    resolve(specifier, context, next) {
      const name = [specifier, forOne(context.parentURL, specifier)].find((each) => substitutes.has(each));
      const url = name === undefined ? specifier : SUBSTITUTE + name;
      return url !== specifier || supplied.has(url) ? { url, shortCircuit: true } : next(specifier, context);
    },
    load(url, context, next) {
      const own = url.startsWith(SUBSTITUTE) ? substituteSource(url.slice(SUBSTITUTE.length)) : supplied.get(url);
      if (own !== undefined) return { format: "module", source: own, shortCircuit: true };
      const [packageUrl] = /^file:.*\/node_modules\/(@[^/]+\/)?[^/]+\//.exec(url) ?? [];
      if (packageUrl) unicode.installIntl(build);
      if (packageUrl) watch(fileURLToPath(`${packageUrl}package.json`));
      if (url.startsWith("file:")) watch(fileURLToPath(url));
      const loaded = next(url, context);
      if (!loaded.source || /json|wasm|addon/.test(loaded.format ?? "") || url.endsWith(".json")) return loaded;
      const text = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
      return { ...loaded, source: unicode.supported(build, text) };
    },
  });
};

/**
 * Returns a new URL under which an ES module's text can be imported as if it stood in a file.
 * @type {(file: string, code: string, imports?: Map<string, object>) => string}
 */
exports.supply = (file, code, imports = new Map()) => {
  const url = `${pathToFileURL(file).href}?${supplied.size}?compiled`;
  supplied.set(url, code);
  imports.forEach((exported, name) => substitutes.set(forOne(url, name), exported));
  return url;
};

/**
 * From now on, whoever imports or requires this name gets these exports, and the package is never loaded.
 * @type {(name: string, exported: object) => void}
 */
exports.substitute = (name, exported) => void substitutes.set(name, exported);

exports.isSubstituted = (/** @type {string} */ name) => substitutes.has(name);
exports.watch = watch;
exports.outdate = () => void (outdated = true);
exports.watched = () => [...watched.keys()];
/** Node.js cannot forget an ES module, so it must be started again when one of these files changes. */
exports.isOutdated = (/** @type {boolean} */ checksFiles) =>
  outdated || (checksFiles && [...watched].some(([file, before]) => stamp(file) !== before));
