// @ts-check
// UnoCSS writes its stylesheet into Vite's output, or sends it through Vite's server. Here a module holds it, which
// biu loads after all scripts.
"use strict";

const path = require("node:path");
const { slashed } = require("./filters.js");
const { noteFile } = require("../../engine/javet/observer.js");

/** @typedef {import("./types").Loose} Loose */

const REPLACED = /^unocss:(global(?!:content$)|devtools|inspector)/;
const IMPORTED = /^(?:virtual:)?uno(?::(.+))?\.css$/;
const RESOLVED = /\/__uno(?:_([^/]+))?\.css$/;

/** @type {(context: Loose) => Loose} */
function stylesheetPlugin(context) {
  /** @type {Map<string, string>} The id of each imported layer. The empty name stands for all others. */
  const layers = new Map();
  return {
    name: "unocss",
    enforce: "pre",
    async config() {
      await context.ready;
      context.getConfigFileList().forEach(noteFile);
    },
    resolveId: {
      filter: { id: IMPORTED },
      handler(/** @type {string} */ source, importer = "/") {
        const layer = IMPORTED.exec(source)?.[1] ?? "";
        if (!layers.has(layer)) layers.set(layer, slashed(path.join(importer, "..", `__uno${layer && `_${layer}`}.css`)));
        return layers.get(layer);
      },
    },
    async load(/** @type {string} */ id) {
      const [isOwn, layer] = RESOLVED.exec(id) ?? [];
      if (!isOwn) return null;
      await context.flushTasks();
      const sheet = await context.uno.generate(context.tokens);
      return (layer ? sheet.getLayer(layer) : sheet.getLayers(undefined, [...layers.keys()])) ?? "";
    },
    /** @type {(code: string, id: string) => Promise<void>} */
    async transform(code, id) {
      if (context.filter(code, id)) await context.extract(code, id);
    },
    transformIndexHtml: {
      order: "pre",
      /** @type {(html: string, page: Loose) => Promise<void>} */
      handler: async (html, { filename }) => void (await context.extract(html, filename)),
    },
  };
}

/** @type {(plugins: Loose[]) => Loose[]} */
exports.adapt = (plugins) => {
  const api = plugins.find((plugin) => plugin.name === "unocss:api")?.api;
  if (api?.getMode() !== "global") return plugins;
  return plugins.flatMap((plugin) => {
    if (plugin.name === "unocss:global:build:scan") return [stylesheetPlugin(api.getContext())];
    return REPLACED.test(plugin.name) ? [] : [plugin];
  });
};
