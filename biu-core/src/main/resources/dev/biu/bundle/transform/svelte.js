// @ts-check
// Runs the project's Svelte, for SvelteTransform.java.
"use strict";

const { basename } = require("node:path");
const modules = require("../../engine/javet/modules.js");
const less = require("./less.js");
const postcss = require("./postcss.js");
const { config, load, part } = require("./compilers.js");

/** @typedef {import("../../engine/javet/build").Build} Build */
/** @typedef {import("./protocol").Options} Options */
/** @typedef {import("./protocol").Problem} Problem */
/** @typedef {{ code: string, map: import("./protocol").RawMap }} Output */
/** @typedef {{ code: string, message: string, start?: { line: number, column: number } }} Finding */
/** @typedef {(code: string, options: Options) => { js: Output, css?: Output, warnings: Finding[] }} Compile */
/**
 * @typedef {object} Svelte
 * @property {string} VERSION
 * @property {Compile} compile
 * @property {Compile} [compileModule]
 * @property {(code: string, steps: unknown[], options: Options) => Promise<Output & { dependencies?: string[] }>} preprocess
 */
/** @typedef {{ content: string, markup: string, attributes: Record<string, string | boolean> }} Block */
/**
 * @typedef {object} Config
 * @property {unknown} [preprocess]
 * @property {Options} [compilerOptions]
 * @property {(warning: Finding, report: (warning: Finding) => void) => void} [onwarn]
 */

/** @typedef {{ config: string, folder: string, tailwind: boolean }} PostCssDetails */
/** @typedef {{ consulted: string[], unsearched: string[], problems: Problem[] }} Found */

const PLUGIN = "@sveltejs/vite-plugin-svelte";
const VITE_PREPROCESS = "vite-preprocess";

class Reported extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super();
    this.problems = problems;
  }
}

/** @type {(build: Build, file: string) => Promise<Config>} */
async function configuration(build, file) {
  // The real one would load Vite.
  modules.substitute(PLUGIN, { vitePreprocess: (/** @type {unknown} */ options) => ({ name: VITE_PREPROCESS, options }) });
  return file ? Object(await config(build, file)) : {};
}

/** Moves a block to its place in the component, so that errors name that. @param {Block} block */
const padded = ({ content, markup }) => markup.slice(0, Math.max(0, markup.indexOf(content))).replace(/.+(?=\r?\n)|./g, (text, at, all) => (all.includes("\n", at) ? "" : " ")) + content;

/**
 * Does the work of `vitePreprocess` with biu's own compilers.
 * @type {(build: Build, request: import("./protocol").Request, types: boolean, consulted: string[]) => object}
 */
function builtIn(build, request, types, consulted) {
  return {
    script: (/** @type {Block} */ block) => {
      if (!types || block.attributes.lang !== "ts") return undefined;
      return { code: /** @type {Output} */ (build.ask("ts", padded(block))).code };
    },
    style: async (/** @type {Block} */ block) => {
      const language = String(block.attributes.lang);
      if (!["scss", "sass", "less"].includes(language)) return undefined;
      const code = language === "sass" ? block.content.replace(new RegExp(`^${/^[ \t]*(?=\S)/m.exec(block.content)?.[0] ?? ""}`, "gm"), "") : padded(block);
      if (language !== "less") return { code: build.ask(language, code) };
      const reply = await less.compile(build, { ...request, code });
      if (reply.problems) throw new Reported(reply.problems);
      consulted.push(...(reply.consulted ?? []));
      return { code: reply.parts?.[0].code };
    },
  };
}

/**
 * Runs PostCSS on the styles, so that Svelte scopes the selectors that come out of it.
 * @type {(build: Build, request: import("./protocol").Request & PostCssDetails, found: Found) => object}
 */
function throughPostCss(build, request, found) {
  return {
    style: async (/** @type {Block} */ { content, markup }) => {
      const reply = await postcss.compile(build, { ...request, code: content });
      const before = markup.slice(0, Math.max(0, markup.indexOf(content))).split("\n").length - 1;
      const problems = (reply.problems ?? []).map((each) =>
        each.line && (each.file ?? request.file) === request.file ? { ...each, line: each.line + before } : each,
      );
      if (problems.some((each) => !each.warning)) throw new Reported(problems);
      found.problems.push(...problems);
      found.consulted.push(...(reply.consulted ?? []));
      found.unsearched.push(...(reply.unsearched ?? []));
      const [made] = reply.parts ?? [];
      if (!made?.map) return made;
      /** @type {import("./protocol").RawMap} */
      const map = JSON.parse(made.map);
      // Svelte knows the component by its name alone.
      const sources = map.sources.map((source) => (source === request.file ? basename(source) : source));
      return { code: made.code, map: { ...map, version: 3, sources } };
    },
  };
}

/** @type {(finding: Finding) => Problem} */
const problem = ({ message, start }) => ({
  message: message.replace(/\nhttps:\S+$/, ""),
  remedy: /\n(https:\S+)$/.exec(message)?.[1],
  line: start?.line,
  column: start && start.column + 1,
});

/** @type {import("./protocol").Compiler<{ config: string, postcss?: PostCssDetails }>} */
exports.preprocess = async (build, request) => {
  const { file, code } = request;
  if (file.endsWith(".ts")) {
    /** @type {Output} */
    const stripped = build.ask("ts", code);
    return { language: "js", parts: [part(stripped.code, stripped.map, file)] };
  }
  /** @type {Svelte} */
  const svelte = load(build, "svelte/compiler");
  /** @type {Found} */
  const found = { consulted: [], unsearched: [], problems: [] };
  const { consulted } = found;
  const steps = [(await configuration(build, request.config)).preprocess ?? { name: VITE_PREPROCESS }].flat().map((step) => {
    const { name, options } = Object(step);
    return name === VITE_PREPROCESS ? builtIn(build, request, options?.script ?? !svelte.compileModule, consulted) : step;
  });
  if (request.postcss) steps.push(throughPostCss(build, { ...request, ...request.postcss }, found));
  try {
    const result = await svelte.preprocess(code, steps, { filename: file });
    consulted.push(...(result.dependencies ?? []));
    if (result.code === code) return found;
    return { parts: [part(result.code, result.map && { ...result.map, sourcesContent: result.map.sources.map((source) => (source === basename(file) ? code : null)) }, file)], ...found };
  } catch (error) {
    if (error instanceof Reported) return { problems: error.problems };
    throw error;
  }
};

/** @type {import("./protocol").Compiler<{ config: string }>} */
exports.compile = async (build, { file, code, development, config: configFile }) => {
  /** @type {Svelte} */
  const svelte = load(build, "svelte/compiler");
  const { compilerOptions = {}, onwarn = (warning, report) => report(warning) } = await configuration(build, configFile);
  const isComponent = file.endsWith(".svelte");
  const compile = isComponent ? svelte.compile : svelte.compileModule;
  if (!compile) return {};
  const common = { filename: file, dev: development };
  const options = isComponent
    ? { css: svelte.VERSION.startsWith("3.") ? false : "external", ...(svelte.compileModule ? { hmr: development } : {}), ...compilerOptions, ...common }
    : { experimental: compilerOptions.experimental, ...common };
  try {
    const { js, css, warnings } = compile(code, options);
    /** @type {Problem[]} */
    const problems = [];
    for (const found of warnings) onwarn(found, (warning) => problems.push({ ...problem(warning), warning: true }));
    const styles = css?.code && Object(options).css !== "injected" ? [{ language: "css", ...part(css.code, css.map, file) }] : [];
    const imports = styles.map(() => ({ code: `import ${JSON.stringify(`./${basename(file)}.0.css`)};` }));
    return { language: "js", parts: [part(js.code, js.map, file), ...imports], styles, problems };
  } catch (error) {
    if (!Object(error).start) throw error;
    return { problems: [problem(Object(error))] };
  }
};
