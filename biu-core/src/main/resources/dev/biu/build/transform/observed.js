// @ts-check
// Runs a compiler for NodeCompilers.java, and adds to its reply what the project's configuration and plugins read unasked.
"use strict";

const { statSync } = require("node:fs");
const modules = require("../../engine/javet/modules.js");
const { begin } = require("./compilers.js");
const { observe } = require("../../engine/javet/observer.js");

/** @typedef {import("./protocol").Reply} Reply */

/** These run code of the project's choosing, which may read any file, and remember it for later calls. */
const CONFIGURABLE = ["postcss", "svelte"];
/** @type {Set<string>} */
const unasked = new Set();

/** @type {(build: import("../../engine/javet/build").Build, script: string, name: string, request: import("./protocol").Request) => Promise<object>} */
exports.compile = async (build, script, name, request) => {
  begin(request);
  const outcome = await observe(async () => require(`./${script}.js`)[name](build, request));
  const { value, read } = /** @type {{ value: Reply, read: Record<string, string[]> }} */ (outcome);
  const told = new Set([request.file, ...(value.consulted ?? [])]);
  const isConfigurable = CONFIGURABLE.includes(script);
  const found = isConfigurable ? [...read.files, ...read.probes] : [];
  for (const file of found.filter((each) => !told.has(each) && !statSync(each, { throwIfNoEntry: false })?.isDirectory())) {
    modules.watch(file);
    unasked.add(file);
  }
  return { ...value, consulted: [...(value.consulted ?? []), ...(isConfigurable ? unasked : [])], variables: read.variables };
};
