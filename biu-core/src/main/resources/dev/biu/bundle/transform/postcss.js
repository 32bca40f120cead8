// @ts-check
// Runs PostCSS with the project's plugins, for PostCssTransform.java.
"use strict";

const process = require("node:process");
const { readdirSync, statSync } = require("node:fs");
const { createRequire } = require("node:module");
const { basename, dirname, join, matchesGlob, relative, resolve } = require("node:path");
const modules = require("../../engine/javet/modules.js");
const { config, find, packageOf, part } = require("./compilers.js");
const { inlineImports, problem } = require("./css.js");

/** @typedef {import("../../engine/javet/build").Build} Build */
/** @typedef {import("./protocol").Options} Options */

/** biu runs Tailwind 4 itself, before this. Its plugin is a native add-on. */
const TAILWIND_4 = "@tailwindcss/postcss";
const BRINGERS = ["vite", "tailwindcss", "autoprefixer"];

class Absent extends Error {}

/**
 * @template T
 * @param {Build} build
 * @param {string} id
 * @param {string} file the configuration, which may name a plugin of its own by a path
 * @returns {T}
 */
function load(build, id, file) {
  const from = /^[./]/.test(id) ? createRequire(file) : find(build, packageOf(id), BRINGERS);
  if (!from) throw new Absent(packageOf(id));
  const exported = Object(from(id));
  return typeof exported === "function" ? exported : (exported.default ?? exported);
}

/** @type {(build: Build, file: string, development: boolean) => Promise<Options>} */
async function read(build, file, development) {
  if (/\.[cm]?[jt]s$/.test(file)) {
    const nothing = Object.assign(() => false, { isBuiltIn: true });
    modules.substitute(TAILWIND_4, { default: nothing, "module.exports": nothing });
    const exported = await config(build, file).catch((error) => {
      const [, name] = /^Cannot find (?:package|module) '([^./][^']*)'/.exec(Object(error).message) ?? [];
      throw name ? new Absent(packageOf(name)) : error;
    });
    const env = development ? "development" : "production";
    return typeof exported === "function" ? exported({ env, mode: env, cwd: dirname(file) }) : Object(exported);
  }
  /** @type {string} */
  const text = build.ask("read", file);
  if (basename(file) === "package.json") return JSON.parse(text).postcss;
  if (file.endsWith(".json") || /^\s*\{\s*"/.test(text)) return JSON.parse(text);
  return /** @type {{ parse(text: string): Options }} */ (load(build, "yaml", file)).parse(text);
}

/**
 * Takes a list of plugins, of names or of pairs of a name and options, or options by name.
 * @type {(build: Build, listed: unknown, file: string) => unknown[]}
 */
function plugins(build, listed, file) {
  /** @type {unknown[]} */
  const entries = Array.isArray(listed) ? listed : Object.entries(listed ?? {});
  return entries.flatMap((entry) => {
    const [plugin, options] = Array.isArray(entry) ? entry : [entry];
    if (!plugin || plugin === TAILWIND_4 || plugin.isBuiltIn || options === false) return [];
    const loaded = typeof plugin === "string" ? load(build, plugin, file) : plugin;
    return [Object.keys(options ?? {}).length > 0 ? loaded(options) : loaded];
  });
}

/**
 * Lists a folder and those below it, with the files that a pattern matches.
 * `skipped` has the folders to leave out, and gets the hidden ones and node_modules that the pattern does not name.
 * @type {(top: string, glob: string, skipped: string[], folder?: string) => string[]}
 */
function searched(top, glob, skipped, folder = top) {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [folder];
  const below = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return matchesGlob(relative(top, path), glob) ? [path] : [];
    if (/^(\.|node_modules$)/.test(entry.name) && !glob.includes(entry.name)) skipped.push(path);
    return skipped.includes(path) || !/\/|\*\*/.test(glob) ? [] : searched(top, glob, skipped, path);
  });
  return [folder, ...below];
}

/** @type {import("./protocol").Compiler<{ config: string, folder: string, tailwind: boolean }>} */
exports.compile = async (build, { file, code, development, config: configFile, folder, tailwind, generated }) => {
  // Tailwind 3 looks for its configuration and its content from here.
  process.chdir(folder);
  try {
    const { plugins: listed, ...options } = configFile ? await read(build, configFile, development) : {};
    const all = plugins(build, listed, configFile);
    const names = all.map((plugin) => Object(plugin).postcssPlugin ?? Object(plugin).name);
    if (tailwind && !names.includes("tailwindcss")) all.unshift(load(build, "tailwindcss", file));
    for (const role of ["parser", "syntax", "stringifier"]) {
      if (typeof options[role] === "string") options[role] = load(build, options[role], configFile);
    }
    if (all.length === 0 && !options.parser && !options.syntax) return {};
    /** @type {import("./protocol").PostCss} */
    const postcss = load(build, "postcss", file);
    const map = { inline: false, annotation: false, prev: false, absolute: true };
    const result = await postcss([inlineImports(build, file), ...all]).process(code, { ...options, from: file, to: file, map });
    const unsearched = [...generated];
    const reported = result.messages.flatMap(({ type, file: named, dir = ".", glob = "**" }) =>
      type === "dependency" && named ? [resolve(named)] : type === "dir-dependency" ? searched(resolve(dir), glob, unsearched) : [],
    );
    return {
      parts: [part(result.css, result.map.toJSON(), file)],
      consulted: reported,
      unsearched,
      problems: result.warnings().map(({ text, plugin, line, column, node }) => ({
        warning: true,
        message: plugin ? `${plugin}: ${text}` : text,
        file: node?.source?.input.file,
        line,
        column,
      })),
    };
  } catch (error) {
    if (!(error instanceof Absent)) return { problems: [problem(error)] };
    // The configuration may be left over from another tool. Without Tailwind, though, the page would have no styles.
    const message = `PostCSS did not run, because the package ${error.message} is not installed.`;
    const remedy = "Add it to package.json, or remove what asks for it.";
    return {
      consulted: [join(dirname(configFile || file), "node_modules", error.message)],
      problems: [{ ...(tailwind ? {} : { warning: true }), message, remedy, file: configFile || undefined }],
    };
  }
};
