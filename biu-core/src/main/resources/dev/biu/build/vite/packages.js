// @ts-check
// Decides what a config gets for each package that it imports. Those that biu knows are never loaded.
"use strict";

const { isBuiltin } = require("node:module");
const { standIn } = require("./stand-in.js");

/** @typedef {import("./types").Build} Build */
/** @typedef {import("./types").Loose} Loose */
/** @typedef {import("./types").Order} Order */

/** @param {string} names */
const words = (names) => names.trim().split(/\s+/);

/** Plugins whose job biu does itself, or that leave the output as it is. */
const RECOGNISED = words(`
  @vitejs/plugin-react @vitejs/plugin-react-swc @vitejs/plugin-react-oxc @vitejs/plugin-react-refresh @preact/preset-vite
  @vitejs/plugin-vue @sveltejs/vite-plugin-svelte vite-plugin-svgr @tailwindcss/vite vite-tsconfig-paths
  vite-jsconfig-paths vite-plugin-top-level-await vite-plugin-compression vite-plugin-compression2 vite-plugin-checker
  vite-plugin-eslint vite-plugin-eslint2 @nabla/vite-plugin-eslint vite-plugin-stylelint vite-plugin-inspect
  vite-plugin-vue-devtools vite-plugin-vue-inspector @tanstack/devtools-vite vite-plugin-full-reload vite-plugin-mkcert
  @vitejs/plugin-basic-ssl rollup-plugin-visualizer vite-bundle-analyzer vite-plugin-progress vite-plugin-static-copy`);

/** Plugins that work on Vite's own output, and are slow to load. Each gets a warning. */
const UNAVAILABLE = words(`@vitejs/plugin-legacy vite-plugin-imagemin vite-plugin-image-optimizer @sentry/vite-plugin
  vite-plugin-monaco-editor vite-plugin-monaco-editor-esm`);

/** Plugins without which nothing of the application would work. */
const FRAMEWORKS = {
  "@sveltejs/kit/vite": "SvelteKit",
  "@react-router/dev/vite": "React Router's framework mode",
  "@remix-run/dev": "Remix",
  "@tanstack/react-start/plugin/vite": "TanStack Start",
  "@builder.io/qwik/optimizer": "Qwik",
  "@analogjs/platform": "Angular",
  "@analogjs/vite-plugin-angular": "Angular",
  "@vitejs/plugin-vue2": "Vue 2",
  "vite-plugin-vue2": "Vue 2",
  "vike/plugin": "Vike",
};

const FOR_TESTS = /^(@vitest\/|@storybook\/|@testing-library\/|@?playwright)/;
const LOOKS_LIKE_PLUGIN = /plugin|vite|preset|unocss/;
const IMPORT = /^import\s+(?:([^";]*?)\s+from\s+)?"([^"]+)"|\b(?:__require|import)\("([^"]+)"\)/gm;

/**
 * Returns the names that a bundled config imports, by package.
 * @param {string} code
 */
function importsOf(code) {
  /** @type {Map<string, string[]>} */
  const imports = new Map();
  for (const [, clause = "", imported, required] of code.matchAll(IMPORT)) {
    const name = imported ?? required;
    const named = [.../\{([^}]*)/.exec(clause)?.[1].matchAll(/([\w$]+)(?:\s+as\s+[\w$]+)?/g) ?? []];
    if (!isBuiltin(name)) imports.set(name, [...(imports.get(name) ?? []), ...named.map((match) => match[1])]);
  }
  return imports;
}

/**
 * Returns exports that are all one function, which makes a note in place of a plugin.
 * @type {(names: string[], note: (options: unknown) => Loose) => Loose}
 */
function stub(names, note) {
  const exported = (/** @type {unknown} */ options) => note(options);
  names.forEach((name) => Object.defineProperty(exported, name, { value: exported, enumerable: true }));
  return { ...exported, default: exported, "module.exports": exported };
}

/** Of Svelte's plugin. biu's own compiler carries it out, by this name. */
const vitePreprocess = (/** @type {unknown} */ options) => ({ name: "vite-preprocess", options });

/** @type {(build: Build, order: Order) => Promise<void>} */
exports.prepare = async (build, order) => {
  const vite = standIn(build);
  ["vite", "vitest/config", "rolldown-vite"].forEach((name) => build.substitute(name, vite));
  for (const [name, names] of importsOf(order.module.code)) {
    /** @param {(options: unknown) => Loose} note */
    const replace = (note) =>
      build.substitute(name, { ...stub([...new Set(names)], (options) => ({ name, ...note(options) })), vitePreprocess });
    if (Object.hasOwn(FRAMEWORKS, name)) {
      build.ask("refuse", Object(FRAMEWORKS)[name]);
    } else if (RECOGNISED.includes(name) || FOR_TESTS.test(name)) {
      replace((options) => ({ biuOptions: options ?? {} }));
    } else if (UNAVAILABLE.includes(name)) {
      replace(() => ({ biuProblem: "it works on Vite's own output" }));
    } else if (LOOKS_LIKE_PLUGIN.test(name)) {
      try {
        await build.evaluate({ ...order.module, code: `import ${JSON.stringify(name)};` });
      } catch (error) {
        replace(() => ({ biuProblem: String(Object(error).message).split("\n")[0] }));
      }
    }
  }
};
