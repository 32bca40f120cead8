// @ts-check
// Works out which files vite-plugin-static-copy would add to the site. biu then takes them for static files.
"use strict";

const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { createFilter, listed, slashed } = require("./filters.js");
const { noteFolder } = require("../../engine/javet/observer.js");

/** @typedef {import("./types").Loose} Loose */
/** @typedef {{ file: string, isFolder: boolean }} Entry */

const NAME = "vite-plugin-static-copy";
const WILD = /[*?[{]|[@+!]\(/;

/** @type {(file: string, depth: number) => Entry[]} */
function below(file, depth) {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [{ file, isFolder: false }] : [];
  if (depth > 0) noteFolder(file);
  const names = depth > 0 ? fs.readdirSync(file).sort() : [];
  return [{ file, isFolder: true }, ...names.flatMap((name) => below(`${file}/${name}`, depth - 1))];
}

/** @type {(folder: string) => string[]} */
const filesIn = (folder) => below(folder, Infinity).flatMap(({ file, isFolder }) => (isFolder ? [] : [file]));

/** @type {(patterns: string[], root: string, expandsFolders: boolean) => Entry[]} */
function matches(patterns, root, expandsFolders) {
  const trimmed = patterns.map((pattern) => pattern.replace(/\/+$/, ""));
  const isNegative = (/** @type {string} */ pattern) => /^!(?!\()/.test(pattern);
  const unwanted = trimmed.filter(isNegative).flatMap((pattern) => [pattern.slice(1), `${pattern.slice(1)}/**`]);
  const found = trimmed.filter((pattern) => !isNegative(pattern)).flatMap((pattern) => {
    const names = pattern.split("/");
    const fixed = names.some((name) => WILD.test(name)) ? names.findIndex((name) => WILD.test(name)) : names.length;
    const start = slashed(path.resolve(root, names.slice(0, fixed).join("/")));
    noteFolder(path.dirname(start));
    const isWanted = createFilter(expandsFolders ? [pattern, `${pattern}/**`] : pattern, unwanted, { resolve: root });
    return below(start, expandsFolders || pattern.includes("**") ? Infinity : names.length - fixed).filter(
      ({ file, isFolder }) => isWanted(file) && !(isFolder && expandsFolders),
    );
  });
  return [...new Map(found.map((entry) => [entry.file, entry])).values()];
}

/**
 * Returns the path of a copy below its `dest`.
 * @type {(file: string, folders: string[], rename: any) => Promise<string>}
 */
async function renamed(file, folders, rename) {
  const { base, name, ext } = path.parse(file);
  const wish = typeof rename === "function" ? await rename(name, ext.slice(1), file) : rename;
  const { stripBase = 0, name: last = base } = typeof wish === "string" ? { name: wish } : (wish ?? {});
  return path.join(...folders.slice(stripBase === true ? folders.length : stripBase), last);
}

/** @type {(directory: string) => number} */
function majorVersion(directory) {
  const folders = createRequire(`${directory}/`).resolve.paths(NAME) ?? [];
  const manifest = folders.map((folder) => `${folder}/${NAME}/package.json`).find((file) => fs.existsSync(file));
  return manifest ? parseInt(JSON.parse(fs.readFileSync(manifest, "utf8")).version) : 0;
}

/**
 * Returns the source of each copy, by its path in the site.
 * @type {(session: import("./types").Session, calls: Loose[]) => Promise<Record<string, string>>}
 */
exports.copies = async ({ order, config, warnings }, calls) => {
  const root = path.resolve(order.directory, config.root ?? "");
  const output = path.resolve(root, config.build?.outDir ?? "dist");
  // From version 4 on, only files match, and they keep their folders.
  const isNew = majorVersion(order.directory) >= 4;
  /** @type {Record<string, string>} */
  const copies = {};
  for (const { targets = [], silent, structured = isNew, flatten = !structured } of calls) {
    for (const { src, dest, rename, transform } of targets) {
      const found = matches(listed(src), root, isNew);
      const warn = (/** @type {string} */ text) => warnings.push(`The target ${src} of ${NAME} ${text}`);
      if (found.length === 0 && !silent) warn("matches no file");
      if (transform) warn("is copied as it is: biu does not run its transform");
      for (const { file } of found) {
        const folders = slashed(path.relative(root, path.dirname(file))).split("/").filter((name) => !/^\.*$/.test(name));
        const place = path.resolve(output, dest, await renamed(file, flatten ? [] : folders, rename));
        if (/^\.\.($|[\\/])/.test(path.relative(output, place))) {
          warn("is left out: its dest is outside the site");
          break;
        }
        for (const each of filesIn(file)) copies[slashed(path.relative(output, place + each.slice(file.length)))] = each;
      }
    }
  }
  return copies;
};
