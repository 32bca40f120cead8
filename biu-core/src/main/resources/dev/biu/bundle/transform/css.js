// @ts-check
// What PostCSS and Vue's scoping, which is built on it, have in common.
"use strict";

/** @typedef {import("../../engine/javet/build").Build} Build */
/** @typedef {import("./protocol").CssNode} CssNode */
/** @typedef {import("./protocol").PostCss} PostCss */

const IMPORT = /^(?:url\(\s*)?(["']?)(.+?)\1(?:\s*\))?(?:\s+layer\b(\([^)]*\))?(?<layered>))?(?:\s+supports(\((?:[^()]|\([^()]*\))*\)))?(?:\s+(.+))?$/s;

/**
 * Returns a plugin that puts imported CSS in place, so that the plugins after it see the whole stylesheet.
 * @param {Build} build
 * @param {string} entry
 */
exports.inlineImports = (build, entry) => {
  const seen = new Set([`${entry} `]);
  /** @type {CssNode[]} */
  const left = [];
  /** @type {(root: CssNode, file: string, postcss: PostCss) => void} */
  const inline = (root, file, postcss) => {
    for (const rule of [...(root.nodes ?? [])]) {
      if (rule.name === "charset") rule.remove();
      const match = rule.type === "atrule" && rule.name === "import" && IMPORT.exec(rule.params?.trim() ?? "");
      if (!match) continue;
      const [, , url, layer = "", layered, supports, media] = match;
      /** @type {string | null} */
      const found = /^(\w{2,}:)?\/\/|^data:/.test(url) ? null : build.ask("stylesheet", url, file, "css");
      if (!found?.endsWith(".css")) {
        if (file !== entry || seen.size > 1) left.push(rule.remove());
        continue;
      }
      const key = `${found} ${layer}${supports ?? ""}${media ?? ""}`;
      const sheet = postcss.parse(seen.has(key) ? "" : build.ask("read", found), { from: found, map: { prev: false } });
      seen.add(key);
      inline(sheet, found, postcss);
      const conditions = { layer: layered === undefined ? undefined : layer.slice(1, -1), supports, media };
      let nodes = sheet.nodes ?? [];
      for (const [name, params] of Object.entries(conditions)) {
        if (params !== undefined) nodes = [postcss.atRule({ name, params, nodes: [] }).append(nodes)];
      }
      rule.replaceWith(nodes);
    }
  };
  return {
    postcssPlugin: "biu-imports",
    /** @type {(root: CssNode, helpers: { postcss: PostCss }) => void} */
    Once(root, { postcss }) {
      inline(root, entry, postcss);
      // An import counts only before all rules.
      root.prepend(left);
    },
  };
};

/**
 * Returns what PostCSS found wrong with a stylesheet, and throws any other error on.
 * @type {(error: unknown) => import("./protocol").Problem}
 */
exports.problem = (error) => {
  const { name, reason, file, line, column } = Object(error);
  if (name !== "CssSyntaxError") throw error;
  return { message: reason, file, line, column };
};
