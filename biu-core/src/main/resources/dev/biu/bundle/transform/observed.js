// @ts-check
// Runs a compiler for NodeCompilers.java, and adds to its reply what the project's configuration and plugins read unasked.
"use strict";

const { statSync } = require("node:fs");
const { sep } = require("node:path");
const modules = require("../../engine/javet/modules.js");
const { begin } = require("./compilers.js");
const { observe } = require("../../engine/javet/observer.js");

/** @typedef {import("./protocol").Reply} Reply */

/** These run code of the project's choosing, which may read any file, and remember it for later calls. */
const CONFIGURABLE = ["postcss", "svelte"];
/** Tells this process's lists of loaded files from those of the one before. */
const PROCESS = Math.random();

/** @type {(path: string, folder: string) => boolean} */
const isIn = (path, folder) => (path + sep).startsWith(folder + sep);

/** @type {(build: import("../../engine/javet/build").Build, script: string, name: string, request: import("./protocol").Request) => Promise<object>} */
exports.compile = async (build, script, name, request) => {
  begin(request);
  const outcome = await observe(async () => require(`./${script}.js`)[name](build, request));
  const { value, read } = /** @type {{ value: Reply, read: Record<string, string[]> }} */ (outcome);
  const consulted = new Set(value.consulted);
  // Whoever looks for a folder goes on to list it, or to read a file in it.
  const files = [...read.files, ...read.probes].filter((each) => !statSync(each, { throwIfNoEntry: false })?.isDirectory());
  const folders = read.folders.filter((each) => ![...request.generated, ...(value.unsearched ?? [])].some((top) => isIn(each, top)));
  for (const found of [...files, ...folders].filter((each) => each !== request.file && !consulted.has(each))) {
    if (CONFIGURABLE.includes(script) || found.includes("node_modules")) modules.watch(found);
    else if (script === "less") consulted.add(found);
  }
  const loaded = modules.watched();
  const codeId = `${PROCESS} ${loaded.length}`;
  return {
    ...value,
    consulted: [...consulted],
    codeId,
    loaded: request.knownCode.includes(codeId) ? [] : loaded,
    variables: read.variables,
    unwatched: outcome.unwatched,
  };
};
