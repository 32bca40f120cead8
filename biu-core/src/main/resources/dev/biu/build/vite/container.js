// @ts-check
// Runs the hooks of a config's plugins, in Vite's order.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { createFilter, hookFilter, listed, slashed } = require("./filters.js");
const { inject } = require("./html-tags.js");
const { noteFile } = require("../../engine/javet/observer.js");
const { Unsupported, VERSION, aliasList, createLogger, parseAst, unsupported } = require("./stand-in.js");

/** @typedef {import("./types").Build} Build */
/** @typedef {import("./types").Loose} Loose */
/** @typedef {import("./types").Session} Session */
/** @typedef {{ plugin: Loose, handler: Function, rank: number, wants: ReturnType<typeof hookFilter> }} Hook */

/** Vite's own compilers run between the hooks of a rank below zero and the others. */
const RANK = { pre: -1, post: 1 };
const SCRIPT = /^([cm]?[jt]s|[jt]sx)$/;
const COMPILED_BY_BIU = /^(vue|svelte|md|css|scss|sass|less|json)$/;

/** @type {WeakMap<object, ReturnType<typeof hookFilter>>} */
const filters = new WeakMap();
const ALL = hookFilter(undefined);

/** @type {(order: unknown) => number} */
const rankOf = (order) => Object(RANK)[String(order)] ?? 0;

/** @type {(session: Session, name: string) => Hook[]} */
function hooks(session, name) {
  return session.plugins
    .filter((plugin) => plugin[name])
    .map((plugin) => {
      const hook = plugin[name];
      if (hook.filter && !filters.has(hook)) filters.set(hook, hookFilter(hook.filter));
      const own = rankOf(hook.order ?? hook.enforce);
      const rank = 3 * own + (name === "transformIndexHtml" ? 0 : rankOf(plugin.enforce));
      return { plugin, handler: hook.handler ?? hook.transform ?? hook, rank, wants: filters.get(hook) ?? ALL };
    })
    .sort((a, b) => a.rank - b.rank);
}

/** @type {(build: Build, session: Session, plugin: Loose) => Loose} */
function context(build, session, plugin) {
  /** @type {(log: any) => string} */
  const text = (log) => (typeof log === "function" ? text(log()) : (log.message ?? log));
  const config = session.resolved;
  return {
    meta: { rollupVersion: "4.50.0", viteVersion: VERSION, watchMode: session.order.command === "serve" },
    environment: config && { name: "client", mode: "build", config, logger: config.logger, getTopLevelConfig: () => config },
    addWatchFile: noteFile,
    getWatchFiles: () => [],
    getModuleIds: () => [].values(),
    getModuleInfo: () => null,
    parse: parseAst,
    debug: (/** @type {unknown} */ log) => console.debug(text(log)),
    info: (/** @type {unknown} */ log) => console.info(text(log)),
    warn: (/** @type {unknown} */ log) => session.warnings.push(`The plugin ${plugin.name} warns: ${text(log)}`),
    error(/** @type {unknown} */ log) {
      throw log instanceof Error ? log : new Error(text(log));
    },
    /** @type {(source: string, importer?: string, options?: Loose) => Promise<Loose | null>} */
    async resolve(source, importer, options) {
      const others = (/** @type {Hook} */ hook) => options?.skipSelf === false || hook.plugin !== plugin;
      const id = build.ask("resolve", source, importer ?? "");
      return id ? { id, external: false } : resolveId(build, session, source, importer, others);
    },
    ...Object.fromEntries(
      ["emitFile", "getFileName", "load", "getCombinedSourcemap"].map((name) => [name, unsupported(`this.${name}`)]),
    ),
  };
}

/**
 * Calls a hook. A plugin that turns out to need what is not here is dropped, with a warning.
 * @type {(build: Build, session: Session, hook: Hook, args: unknown[], isSetUp?: boolean) => Promise<any>}
 */
async function call(build, session, { plugin, handler }, args, isSetUp = false) {
  try {
    return await handler.apply(context(build, session, plugin), args);
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(Object(thrown).message ?? thrown));
    const meetsGap = error instanceof TypeError || /MODULE_NOT_FOUND|DLOPEN/.test(Object(error).code);
    if (error instanceof Unsupported || (isSetUp && meetsGap)) {
      session.warnings.push(`The plugin ${plugin.name} cannot run: ${error.message.split("\n")[0]}`);
      session.plugins = session.plugins.filter((other) => other !== plugin);
      return undefined;
    }
    // The colours are those of Babel's excerpts.
    error.message = `[${plugin.name}] ${error.message.replace(/\x1b\[\d+m/g, "")}`;
    throw error;
  }
}

/** @type {(build: Build, session: Session, name: string, ...args: unknown[]) => Promise<void>} */
async function callAll(build, session, name, ...args) {
  for (const hook of hooks(session, name)) await call(build, session, hook, args, true);
}

/** @type {(build: Build, session: Session, source: string, importer: string | undefined, takes: (hook: Hook) => boolean) => Promise<Loose | null>} */
async function resolveId(build, session, source, importer, takes) {
  for (const hook of hooks(session, "resolveId").filter((each) => takes(each) && each.wants.id(source))) {
    const found = await call(build, session, hook, [source, importer, { attributes: {}, isEntry: false, ssr: false }]);
    if (found === false) return { id: source, external: true };
    if (found != null) return { id: found.id ?? found, external: Boolean(found.external) };
  }
  return null;
}

/** @type {(build: Build, session: Session, id: string) => Promise<string | undefined>} */
async function load(build, session, id) {
  for (const hook of hooks(session, "load").filter((each) => each.wants.id(id))) {
    const loaded = await call(build, session, hook, [id, { ssr: false }]);
    if (loaded != null) return loaded.code ?? loaded;
  }
  return undefined;
}

/**
 * Passes a module through the plugins. The result has no code when they leave it as it is, and tells whether the code
 * was compiled as it was given.
 * @param {Build} build
 * @param {Session} session
 * @param {{ id: string, code?: string, language: string, early: boolean, late: boolean, compiled?: Loose }} module `early` is
 *   for the hooks before Vite's compilers, `load` among them, and `late` for those after. `compiled` is what those
 *   compilers make of the code, if the build expects a hook to need that.
 */
async function transform(build, session, { id, code: given, language, early, late, compiled }) {
  const loaded = early ? await load(build, session, id) : undefined;
  let code = loaded ?? given;
  let changed = loaded !== undefined;
  if (code === undefined) return {};
  let compiledAsGiven = false;
  /** @type {string[]} */
  const maps = changed ? [""] : [];
  /** @param {Loose | string} result */
  const take = (result) => {
    const { code: text, map } = typeof result === "string" ? { code: result, map: null } : result;
    if (text == null || text === code) return false;
    code = text;
    maps.push(!session.order.sourceMaps || !map ? "" : typeof map === "string" ? map : JSON.stringify(map));
    return true;
  };
  const { include = /\.(m?ts|[jt]sx)$/, exclude = /\.js$/ } = session.config.esbuild || {};
  const compiles = createFilter(include, exclude);
  // Vue's plugin strips a component's types itself, before any later one sees it.
  const isTyped = language === "ts" && id.endsWith(".vue");
  let isCompiled = !isTyped && (session.config.esbuild === false || !(compiles(id) || compiles(id.split("?")[0])));
  for (const hook of hooks(session, "transform")) {
    const isLate = hook.rank >= 0;
    if (!(isLate ? late : early) || !hook.wants.id(id) || (language === "css" && hook.rank > 0)) continue;
    if (isLate && !isCompiled && SCRIPT.test(language)) {
      compiledAsGiven = code === given;
      take((compiledAsGiven && compiled) || build.ask("compile", code, id, language.replace(/^[cm]/, "")));
      [isCompiled, language] = [true, "js"];
    }
    if (hook.wants.code(code)) {
      changed = take((await call(build, session, hook, [code, id, { ssr: false, moduleType: language }])) ?? {}) || changed;
    }
  }
  const isKnown = SCRIPT.test(language) || COMPILED_BY_BIU.test(language);
  return { compiledAsGiven, ...(changed ? { code, language: isKnown ? language : "js", maps } : {}) };
}

/** @type {(build: Build, session: Session, html: string, page: string, early: boolean) => Promise<string>} */
async function transformPage(build, session, html, page, early) {
  const where = { path: `/${page}`, filename: slashed(path.join(session.resolved?.root, page)) };
  for (const hook of hooks(session, "transformIndexHtml").filter((each) => each.rank < 0 === early)) {
    const result = (await call(build, session, hook, [html, where])) || {};
    const parts = typeof result === "string" ? { html: result } : Array.isArray(result) ? { tags: result } : result;
    html = inject(parts.html || html, parts.tags ?? []);
  }
  return html;
}

const EXTENSIONS = [".mjs", ".js", ".mts", ".ts", ".jsx", ".tsx", ".json"];

/** @type {(source: string, rules: Loose[]) => string | undefined} */
function aliased(source, rules) {
  const rule = rules.find(({ find }) => (find instanceof RegExp ? find.test(source) : `${source}/`.startsWith(`${find}/`)));
  return rule && source.replace(rule.find, rule.replacement);
}

/**
 * Returns the config with Vite's defaults. Its command is always "build": pages get bundles from biu's server too, so
 * code that a plugin would add for Vite's server could not work.
 * @type {(build: Build, session: Session, summary: Loose, env: Loose) => Loose}
 */
function resolvedConfig(build, { config, order, mode, plugins, recognised }, summary, env) {
  const root = slashed(summary.root);
  const isProduction = order.command === "build";
  const alias = aliasList(config.resolve?.alias);
  const resolved = {
    appType: "spa",
    ssr: {},
    optimizeDeps: {},
    experimental: {},
    css: {},
    worker: {},
    ...config,
    command: "build",
    consumer: "client",
    root,
    mode,
    isProduction,
    isWorker: false,
    base: summary.base ? summary.base.replace(/\/?$/, "/") : "./",
    rawBase: summary.base,
    publicDir: summary.publicDir,
    envDir: summary.envDir,
    cacheDir: `${root}/node_modules/.vite`,
    configFile: slashed(order.module.file),
    configFileDependencies: [],
    inlineConfig: {},
    env: { ...env, BASE_URL: summary.base, MODE: mode, DEV: !isProduction, PROD: isProduction },
    plugins: [...Object.keys(recognised).map((name) => ({ name: name.replace("@vitejs/plugin-", "vite:") })), ...plugins],
    logger: createLogger(),
    server: { fs: { allow: [] }, ...config.server, hmr: false },
    resolve: { conditions: [], extensions: EXTENSIONS, dedupe: [], ...config.resolve, alias },
    build: { outDir: "dist", assetsDir: "assets", ssr: false, rollupOptions: {}, ...config.build, sourcemap: order.sourceMaps },
    assetsInclude: config.assetsInclude ? createFilter(listed(config.assetsInclude)) : () => false,
    createResolver: () => async (/** @type {string} */ source, importer = "", aliasOnly = false) =>
      aliasOnly ? aliased(source, alias) : build.ask("resolve", source, importer) || undefined,
  };
  return { ...resolved, environments: { client: resolved } };
}

/** @type {(build: Build, session: Session, files: string[]) => Promise<void>} */
async function announce(build, session, files) {
  for (const file of files) {
    await callAll(build, session, "watchChange", slashed(file), { event: fs.existsSync(file) ? "update" : "delete" });
  }
}

module.exports = { announce, call, callAll, hooks, rankOf, resolveId, resolvedConfig, transform, transformPage };
