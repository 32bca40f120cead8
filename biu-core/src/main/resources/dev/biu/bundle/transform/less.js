// @ts-check
// Runs the project's Less, for LessTransform.java and for Svelte's styles.
"use strict";

const { join } = require("node:path");
const { load, part } = require("./compilers.js");

/** @typedef {import("./protocol").Options} Options */
/** @typedef {{ filename: string, contents: string }} Loaded */
/**
 * @typedef {object} Less
 * @property {new () => { loadFile(name: string, folder: string, options: Options, environment: unknown): Promise<Loaded> | Loaded }} FileManager
 * @property {(code: string, options: Options) => Promise<{ css: string, map?: string, imports: string[] }>} render
 */

/** @type {import("./protocol").Compiler} */
exports.compile = async (build, { file, code }) => {
  /** @type {Less} */
  const less = load(build, "less");
  // Less itself does not know "exports", and reads every file as UTF-8.
  class Files extends less.FileManager {
    /** @type {InstanceType<Less["FileManager"]>["loadFile"]} */
    loadFile = (name, folder, options, environment) => {
      /** @type {string | null} */
      const filename = options.ext === ".less" ? build.ask("stylesheet", name, join(folder, "index"), "less") : null;
      if (!filename) return super.loadFile(name, folder, options, environment);
      const loaded = { filename, contents: build.ask("read", filename) };
      return options.syncImport ? loaded : Promise.resolve(loaded);
    };
    supports = (/** @type {string} */ name) => !/^(https?:)?\/\//.test(name);
    supportsSync = () => false;
  }
  const install = (/** @type {unknown} */ _, /** @type {{ addFileManager(files: Files): void }} */ plugins) =>
    plugins.addFileManager(new Files());
  try {
    const { css, map, imports } = await less.render(code, {
      filename: file,
      plugins: [{ install }],
      sourceMap: { outputSourceFiles: true, disableSourcemapAnnotation: true },
    });
    return { language: "css", parts: [part(css, map, file)], consulted: imports.filter((name) => !name.includes("://")) };
  } catch (error) {
    const { message, filename, line, column } = Object(error);
    if (!filename) throw error;
    // The list of all places where Less looked is long.
    const cause = String(message).replace(/ Tried - .*/s, "");
    return { problems: [{ message: cause, file: filename, line, column: column + 1 }] };
  }
};
