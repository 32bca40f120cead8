// @ts-check
// Puts what a config says into plain JSON for the Java side, and names what is not honoured.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const process = require("node:process");
const { listed, literal, sides } = require("./filters.js");
const { aliasList, isPlain } = require("./stand-in.js");

/** @typedef {import("./types").Loose} Loose */
/** @typedef {import("./types").Session} Session */

const ROLLUP = "input output external onwarn onLog logLevel cache maxParallelFileOps plugins watch checks";
const OUTPUT = "entryFileNames chunkFileNames assetFileNames dir globals sourcemap compact hashCharacters";

/** The settings that are honoured or that cannot change the output. One that is no key here is taken as a whole. */
const UNDERSTOOD = {
  "": `root base mode define plugins publicDir cacheDir resolve css esbuild oxc assetsInclude logLevel customLogger
    clearScreen envDir envPrefix appType future server build preview optimizeDeps ssr worker test json legacy devtools
    lint fmt staged experimental`,
  experimental: "hmrPartialAccept bundledDev",
  resolve: "alias dedupe conditions mainFields extensions preserveSymlinks tsconfigPaths",
  css: "preprocessorOptions postcss devSourcemap preprocessorMaxWorkers modules",
  "css.modules": "",
  esbuild: `include exclude loader jsx jsxDev jsxFactory jsxFragment jsxImportSource drop pure keepNames legalComments
    charset target logOverride supported`,
  oxc: "include exclude jsx",
  worker: "format",
  build: `target outDir emptyOutDir assetsDir sourcemap minify cssMinify manifest rollupOptions rolldownOptions watch
    reportCompressedSize brotliSize chunkSizeWarningLimit commonjsOptions dynamicImportVarsOptions terserOptions
    modulePreload polyfillModulePreload copyPublicDir write`,
  "build.rollupOptions": ROLLUP,
  "build.rolldownOptions": ROLLUP,
  "build.rollupOptions.output": OUTPUT,
  "build.rolldownOptions.output": OUTPUT,
};

/** Values that ask for what biu does anyway. */
const AS_IN_BIU = { "build.assetsInlineLimit": 0, "build.cssCodeSplit": true, "build.ssr": false, "build.lib": false };

/** The options of recognised plugins that would change the output. */
const IGNORED_OPTIONS = {
  "@vitejs/plugin-react": ["babel"],
  "@vitejs/plugin-react-swc": ["plugins"],
  "@preact/preset-vite": ["babel", "prerender"],
};

/** @type {(value: unknown, at: string) => string[]} */
function notHonoured(value, at) {
  if (!Object.hasOwn(UNDERSTOOD, at)) return [];
  const known = String(Object(UNDERSTOOD)[at]).split(/\s+/);
  return listed(value)
    .filter(isPlain)
    .flatMap((each) => Object.entries(each))
    .flatMap(([key, member]) => {
      const name = at ? `${at}.${key}` : key;
      const isIdle = member == null || (isPlain(member) && Object.keys(member).length === 0);
      return isIdle || Object(AS_IN_BIU)[name] === member ? [] : known.includes(key) ? notHonoured(member, name) : [name];
    });
}

/** @type {(value: unknown, depth?: number) => unknown} */
function plain(value, depth = 0) {
  if (typeof value === "function") return "[function]";
  if (value instanceof RegExp) return "[regex]";
  if (typeof value !== "object" || value === null) return value;
  if (depth < 8 && Array.isArray(value)) return value.map((item) => plain(item, depth + 1));
  if (depth >= 8 || !isPlain(value)) return "[object]";
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plain(member, depth + 1)]));
}

/** @type {(session: Session, root: string, ignore: (name: string) => void) => Loose[]} */
function aliases({ config, recognised }, root, ignore) {
  const preact = recognised["@preact/preset-vite"];
  const compat = { "react/jsx-runtime": "preact/jsx-runtime", "react-dom": "preact/compat", react: "preact/compat" };
  const all = [config.resolve?.alias, preact && preact.reactAliasesEnabled !== false ? compat : {}].flatMap(aliasList);
  return all.map(({ find, replacement, customResolver }) => {
    if (customResolver || typeof replacement !== "string") ignore(`resolve.alias ${find} with a function`);
    let to = String(replacement);
    // "/src" is a folder of the project, unless it is one of the machine too and not of the project.
    const top = /^\/[^/$]+/.exec(to)?.[0];
    if (top && !to.startsWith(root) && fs.existsSync(root + top)) to = root + to;
    if (find instanceof RegExp) return { find: find.source, ignoresCase: find.ignoreCase, replacement: to };
    const isFolder = find.endsWith("/") && /[\\/]$/.test(to);
    const name = isFolder ? find.slice(0, -1) : find;
    return { find: `^${literal(name)}(/|$)`, replacement: `${(isFolder ? to.slice(0, -1) : to).replaceAll("$", "$$$$")}$1` };
  });
}

/** @type {(session: Session) => Loose} */
function jsx({ config, recognised }) {
  const react = Object.entries(recognised).find(([name]) => name.startsWith("@vitejs/plugin-react"))?.[1];
  const own = { ...config.esbuild };
  const oxc = { ...config.oxc?.jsx };
  const factory = own.jsxFactory ?? oxc.pragma;
  return {
    "--jsx": react?.jsxRuntime === "classic" || (factory && own.jsx !== "automatic") ? "transform" : undefined,
    "--jsx-factory": factory,
    "--jsx-fragment": own.jsxFragment ?? oxc.pragmaFrag,
    "--jsx-import-source":
      react?.jsxImportSource ?? own.jsxImportSource ?? oxc.importSource ?? (recognised["@preact/preset-vite"] && "preact"),
  };
}

/** @type {(session: Session) => string[]} */
function bundleFlags({ config, order }) {
  const { extensions, mainFields, preserveSymlinks } = config.resolve ?? {};
  const terser = config.build?.minify === "terser" && order.command === "build" && config.build.terserOptions?.compress;
  const dropped = [...listed(config.esbuild?.drop), terser?.drop_console === true && "console"];
  // Many configs list "debugger", which did nothing in older versions of esbuild and is refused now.
  const pure = [...listed(config.esbuild?.pure), ...listed(terser?.pure_funcs)].filter((name) => name !== "debugger");
  return [
    `--resolve-extensions=${extensions ?? ".mjs,.js,.mts,.ts,.jsx,.tsx,.json"}`,
    mainFields && `--main-fields=${[...mainFields, "main"]}`,
    preserveSymlinks && "--preserve-symlinks",
    config.esbuild?.keepNames && "--keep-names",
    ...dropped.map((name) => name && `--drop:${name}`),
    ...pure.map((name) => `--pure:${name}`),
  ].filter(Boolean);
}

/**
 * A rewrite is a function, so it is tried: biu can follow one that changes the prefix alone.
 * @type {(rules: Loose, ignore: (name: string) => void) => Loose}
 */
function proxies(rules, ignore) {
  const PROBE = "/biu-probe";
  /** @type {Loose} */
  const backEnds = {};
  for (const [key, rule] of Object.entries(rules)) {
    const { target, rewrite } = typeof rule === "string" ? { target: rule, rewrite: undefined } : rule;
    const pattern = /^\^(\/?)\(([\w/|-]+)\)\/?(?:\.\*)?$/.exec(key);
    const prefixes = pattern?.[2].split("|").map((name) => pattern[1] + name) ?? [key.replace(/^\^(.*?)(\.\*)?$/, "$1")];
    for (const prefix of prefixes.map((each) => each.replaceAll("\\/", "/").replace(/\/$/, ""))) {
      const sent = String(rewrite?.(prefix + PROBE) ?? prefix + PROBE);
      const url = String(target).replace(/^ws/, "http").replace(/\/$/, "");
      const whole = url + `/${sent}`.replace(/^\/+/, "/").slice(0, -PROBE.length);
      if (!/^(\/[\w./~-]*)?$/.test(prefix) || !sent.endsWith(PROBE.slice(1)) || !/^https?:\/\/\S+$/.test(url)) {
        ignore(`server.proxy ${key}`);
      } else {
        backEnds[prefix || "/"] = whole === url && prefix ? `${url}/.` : whole;
      }
    }
  }
  return backEnds;
}

/** @type {(config: Loose, rollup: Loose, ignore: (name: string) => void) => Loose} */
function names(config, rollup, ignore) {
  const output = listed(rollup.output)[0] ?? {};
  const usual = `${config.build?.assetsDir ?? "assets"}/[name]-[hash].[ext]`.replace(/^\.?\/+/, "");
  /** @param {string} key */
  const pattern = (key) => {
    if (typeof output[key] === "function") ignore(`build.rollupOptions.output.${key} as a function`);
    return typeof output[key] === "string" ? output[key].replaceAll("[extname]", ".[ext]") : usual;
  };
  return { js: pattern("entryFileNames"), chunk: pattern("chunkFileNames"), asset: pattern("assetFileNames") };
}

/** @type {(recognised: Loose) => string[]} */
function compressions(recognised) {
  const [first, second] = [recognised["vite-plugin-compression"], recognised["vite-plugin-compression2"]];
  const asked = [
    first && !first.disable && (first.algorithm ?? "gzip"),
    second && (second.algorithms ?? second.algorithm ?? "gzip brotli"),
  ].join();
  return [asked.includes("gz") ? "gzip" : "", asked.includes("br") ? "br" : ""].filter(Boolean);
}

/**
 * Returns the regexes of the imports that some plugins want to resolve.
 * @type {(plugins: Loose[]) => string[]}
 */
const resolved = (plugins) =>
  plugins
    .filter((plugin) => plugin.resolveId)
    .flatMap((plugin) => {
      // It has no filter, and only names a helper of its own. Each import that it sees costs a round trip.
      if (plugin.name === "vite:vue-jsx") return ["^/"];
      const wanted = listed(sides(plugin.resolveId.filter?.id)[0]);
      const isExact = wanted.length > 0 && wanted.every((each) => each instanceof RegExp && !each.ignoreCase);
      return isExact ? wanted.map((regex) => Object(regex).source) : ["."];
    });

/** @type {(session: Session) => Loose} */
exports.summarise = (session) => {
  const { config, order, plugins, recognised } = session;
  const root = path.resolve(order.directory, config.root ?? "");
  const build = config.build ?? {};
  const rollup = { ...build.rollupOptions, ...build.rolldownOptions };
  const ignored = notHonoured(config, "");
  /** @param {string} name */
  const ignore = (name) => void ignored.push(name);
  /** @type {(name: string, values: unknown[]) => string[]} */
  const texts = (name, values) => {
    if (values.some((value) => typeof value !== "string")) ignore(`${name} with other than plain names`);
    return values.filter((value) => typeof value === "string");
  };
  /** @type {(folder: string | false | undefined, usual: string) => string} */
  const folder = (folder, usual) => (folder === false ? "" : path.resolve(root, folder ?? usual));
  for (const [name, keys] of Object.entries(IGNORED_OPTIONS)) {
    keys.filter((key) => recognised[name]?.[key]).forEach((key) => ignore(`${key} of ${name}`));
  }
  const inputs = isPlain(rollup.input) ? Object.values(rollup.input) : listed(rollup.input ?? "index.html");
  const assets = listed(config.assetsInclude).map(
    (glob) => /\*\.\{?([\w,]+)\}?$|\\\.\(?([\w|]+)\)?\$\/i?$/.exec(String(glob))?.slice(1).join("") ?? glob,
  );
  const server = (order.command === "serve" && config.server) || {};
  const isEarly = (/** @type {Loose} */ plugin) => (plugin.resolveId?.order ?? plugin.enforce) === "pre";
  return {
    root,
    mode: session.mode,
    // Vue's compiler goes by it, and a config may have changed it.
    nodeEnv: process.env.NODE_ENV,
    base: order.base || (config.base ?? "/"),
    publicDir: folder((build.copyPublicDir !== false && config.publicDir !== "") && config.publicDir, "public"),
    outDir: folder(build.outDir, "dist"),
    namesOutDir: Boolean(build.outDir),
    envDir: folder(config.envDir, ""),
    envPrefix: listed(config.envPrefix ?? "VITE_"),
    define: Object.fromEntries(
      Object.entries(config.define ?? {}).map(([name, value]) => [
        name,
        typeof value === "string" ? value : (JSON.stringify(value) ?? "undefined"),
      ]),
    ),
    inputs: inputs.map((input) => {
      const places = [path.resolve(order.directory, input), path.join(root, input)];
      return (rollup.input && places.find((file) => fs.existsSync(file))) || path.resolve(root, input);
    }),
    namesInputs: Boolean(rollup.input),
    target: build.target === false ? ["esnext"] : listed(build.target).filter((name) => !/^(modules|baseline)/.test(name)),
    sourceMaps: Boolean(build.sourcemap),
    minify: build.minify !== false,
    manifest: Boolean(build.manifest),
    names: names(config, rollup, ignore),
    external: texts("build.rollupOptions.external", listed(rollup.external)),
    assets: texts("assetsInclude", assets).flatMap((extensions) => extensions.split(/[,|]/)),
    copies: session.copies,
    precompress: compressions(recognised),
    proxy: proxies(server.proxy ?? {}, ignore),
    port: server.port,
    headers: server.headers,
    aliases: aliases(session, root, ignore),
    dedupe: listed(config.resolve?.dedupe),
    conditions: listed(config.resolve?.conditions).filter((name) => !/^(module|browser)$|\|/.test(name)),
    bundleFlags: bundleFlags(session),
    jsxFlags: Object.entries(jsx(session)).flatMap(([flag, value]) => (value ? [`${flag}=${value}`] : [])),
    css: plain(config.css ?? {}),
    recognised: plain(recognised),
    plugins: plugins.map((plugin) => String(plugin.name)),
    hooks: ["load", "transform", "transformIndexHtml"].filter((hook) => plugins.some((plugin) => plugin[hook])),
    resolvedEarly: resolved(plugins.filter(isEarly)),
    resolvedLate: resolved(plugins.filter((plugin) => !isEarly(plugin))),
    ignored,
  };
};
