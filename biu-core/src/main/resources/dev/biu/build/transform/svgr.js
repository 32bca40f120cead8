// @ts-check
// Runs the project's SVGR, for SvgrTransform.java.
"use strict";

const { basename } = require("node:path");
const { load, settings } = require("./compilers.js");

/** @typedef {import("./protocol").Options} Options */
/** @typedef {(svg: string, options: unknown, state: Options) => Promise<string>} Svgr */

const BRINGERS = ["vite-plugin-svgr", "@svgr/webpack"];

/** @type {import("./protocol").Compiler<{ options: Options }>} */
exports.compile = async (build, { file, code, options }) => {
  /** @type {{ transform?: Svgr, default: Svgr }} */
  const core = load(build, "@svgr/core", BRINGERS);
  /** @type {{ default?: unknown }} */
  const jsx = load(build, "@svgr/plugin-jsx", BRINGERS);
  const svgrOptions = settings().plugins["vite-plugin-svgr"]?.svgrOptions ?? options.svgrOptions;
  // Given the export of the URL, SVGR exports the component by name beside it.
  const previousExport = options.biuUrlAsDefault
    ? `export { default } from ${JSON.stringify(`./${basename(file)}?url`)};`
    : undefined;
  const state = { filePath: file, caller: { defaultPlugins: [jsx.default ?? jsx], previousExport } };
  const component = await (core.transform ?? core.default)(code, svgrOptions, state);
  return { language: "tsx", parts: [{ code: component }] };
};
