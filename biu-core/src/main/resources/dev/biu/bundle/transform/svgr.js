// @ts-check
// Runs the project's SVGR, for SvgrTransform.java.
"use strict";

const { load } = require("./compilers.js");

/** @typedef {import("./protocol").Options} Options */
/** @typedef {(svg: string, options: unknown, state: Options) => Promise<string>} Svgr */

/** @type {import("./protocol").Compiler} */
exports.compile = async (build, { file, code }) => {
  /** @type {{ transform?: Svgr, default: Svgr }} */
  const core = load(build, "@svgr/core");
  /** @type {{ default?: unknown }} */
  const jsx = load(build, "@svgr/plugin-jsx");
  const state = { filePath: file, caller: { defaultPlugins: [jsx.default ?? jsx] } };
  const component = await (core.transform ?? core.default)(code, undefined, state);
  return { language: "tsx", parts: [{ code: component }] };
};
