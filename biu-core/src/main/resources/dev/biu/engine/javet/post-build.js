// @ts-check
// Runs the project's post-build script for PostBuild.java.
"use strict";

const process = require("node:process");

/** @type {(build: import("./build").Build, outputDirectory: string) => Promise<void>} */
exports.run = async (build, outputDirectory) => {
  build.mayExit = true;
  try {
    const exported = await build.evaluate(build.ask("module"));
    const run = [exported.run, Object(exported.default).run, exported.default, exported].find(
      (candidate) => typeof candidate === "function",
    );
    if (!run) throw new Error("it exports no function named run. Write: export async function run(outDir) { ... }");
    await run(outputDirectory);
    // As under Node.js, work that the script started and did not await gets to finish.
    if (!(await build.idle())) console.warn("The post-build script left something running, which was stopped.");
    if (process.exitCode) throw new Error(`it set process.exitCode to ${process.exitCode}.`);
  } finally {
    build.mayExit = false;
  }
};
