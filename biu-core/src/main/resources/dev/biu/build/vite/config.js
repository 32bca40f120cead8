// @ts-check
// Evaluates a Vite config, and is the door through which the build reaches its plugins. Node's end of ConfigScript.java.
"use strict";

const process = require("node:process");
const container = require("./container.js");
const { createFilter } = require("./filters.js");
const { noteFile, observe } = require("../../engine/javet/observer.js");
const packages = require("./packages.js");
const { isPlain, mergeConfig } = require("./stand-in.js");
const { summarise } = require("./summary.js");

/** @typedef {import("./types").Build} Build */
/** @typedef {import("./types").Loose} Loose */
/** @typedef {import("./types").Order} Order */
/** @typedef {import("./types").Session} Session */

const RUN = ["configResolved", "buildStart", "resolveId", "load", "transform", "transformIndexHtml", "buildEnd"];
const ON_OUTPUT = ["renderChunk", "generateBundle", "writeBundle", "closeBundle", "banner", "footer", "intro", "outro"];

/** @type {Session | undefined} */
let current;

/** @type {(value: unknown) => Promise<Loose[]>} */
async function flattened(value) {
  const settled = await value;
  return Array.isArray(settled) ? (await Promise.all(settled.map(flattened))).flat() : settled ? [Object(settled)] : [];
}

/**
 * The part of vite-plugin-pwa that works on Vite's output also adds tags to pages, for files that would not exist.
 * @type {(plugin: Loose) => Loose}
 */
function withoutServiceWorker(plugin) {
  if (plugin.name !== "vite-plugin-pwa:build") return plugin;
  const biuProblem = `the site gets no service worker and no web manifest, and browsers that have the old worker keep
    it. Put a worker of the same name into the public folder`.replace(/\s+/g, " ");
  return { name: "vite-plugin-pwa", apply: "build", biuProblem };
}

/** @type {(session: Session, plugins: Loose[], env: Loose) => void} */
function adopt(session, plugins, env) {
  for (const plugin of plugins) {
    const { apply, name } = plugin;
    if (apply && !(typeof apply === "function" ? apply({ ...session.config, mode: env.mode }, env) : apply === env.command)) {
      continue;
    }
    const skipped = (env.command === "serve" ? ["configureServer"] : ON_OUTPUT).filter((hook) => plugin[hook]);
    if (plugin.biuOptions) {
      const { include } = plugin.biuOptions;
      const takesMarkdown = name === "@vitejs/plugin-vue" && include && createFilter(include)(`${session.order.directory}/src/a.md`);
      session.recognised[name] = takesMarkdown ? { ...plugin.biuOptions, biuTakesMarkdown: true } : plugin.biuOptions;
    } else if (plugin.biuProblem) {
      session.warnings.push(`The plugin ${name} cannot run: ${plugin.biuProblem}`);
    } else {
      session.plugins.push(plugin);
      // Many plugins take the server only to watch files.
      if (skipped.length > 0 && (env.command === "build" || !RUN.some((hook) => plugin[hook]))) {
        session.warnings.push(`The plugin ${name} has the hook ${skipped.join(" and ")}, which biu does not run`);
      }
    }
  }
  session.plugins.sort((a, b) => container.rankOf(a.enforce) - container.rankOf(b.enforce));
}

/** @type {(build: Build, id: string) => Promise<Session>} */
async function evaluate(build, id) {
  /** @type {Order} */
  const order = build.ask("order");
  process.chdir(order.directory);
  const usual = order.command === "build" ? "production" : "development";
  Object.assign(process.env, order.variables, { NODE_ENV: usual });
  const env = { command: order.command, mode: order.mode || usual, isSsrBuild: false, isPreview: false };
  await packages.prepare(build, order);
  const { default: exported } = await build.evaluate(order.module);
  const config = await (typeof exported === "function" ? exported(env) : exported);
  if (!isPlain(config)) throw new Error("its default export is neither an object nor a function that returns one.");
  env.mode = order.mode || config.mode || usual;
  /** @type {Session} */
  const session = { id, order, mode: env.mode, config, plugins: [], recognised: {}, warnings: [] };
  const { rollupOptions, rolldownOptions } = config.build ?? {};
  let plugins = await flattened([config.plugins, rollupOptions?.plugins, rolldownOptions?.plugins]);
  if (plugins.some((plugin) => plugin.name === "unocss:api")) plugins = require("./unocss.js").adapt(plugins);
  adopt(session, plugins.map(withoutServiceWorker), env);
  for (const hook of container.hooks(session, "config")) {
    session.config = mergeConfig(session.config, (await container.call(build, session, hook, [session.config, env], true)) ?? {});
  }
  // biu builds one environment, the client's, so what is said of it holds for the whole.
  const { environments, ...common } = session.config;
  let client = mergeConfig({ resolve: { conditions: common.resolve?.conditions } }, environments?.client ?? {});
  for (const hook of container.hooks(session, "configEnvironment")) {
    client = mergeConfig(client, (await container.call(build, session, hook, ["client", client, env], true)) ?? {});
  }
  session.config = mergeConfig(common, client);
  if (order.asksForMaps) session.config = mergeConfig(session.config, { build: { sourcemap: true } });
  order.sourceMaps ||= Boolean(session.config.build?.sourcemap);
  const copying = plugins.filter((plugin) => plugin.name === "vite-plugin-static-copy").map((plugin) => plugin.biuOptions);
  if (copying.length > 0) session.copies = await require("./static-copy.js").copies(session, copying);
  session.plugins = session.plugins.filter((plugin) => RUN.some((hook) => plugin[hook]));
  Object.assign(globalThis, { [Symbol.for("biu.vite")]: { plugins: session.recognised, css: session.config.css ?? {} } });
  return session;
}

/** @type {(build: Build, session: Session) => Promise<void>} */
async function start(build, session) {
  if (!session.resolved) {
    const summary = summarise(session);
    const env = build.ask("env", session.mode, summary.envDir, summary.envPrefix);
    session.resolved = container.resolvedConfig(build, session, summary, Object(env));
    await container.callAll(build, session, "configResolved", session.resolved);
  }
  await container.callAll(build, session, "buildStart", {});
}

/**
 * Makes a function for the Java side. Node.js may have been started again since the last call, so any call can be the
 * one that evaluates the config.
 * @type {(needsStart: boolean, work: (build: Build, session: Session, ...args: any[]) => unknown) => Function}
 */
const entry =
  (needsStart, work) =>
  async (/** @type {Build} */ build, /** @type {string} */ id, /** @type {unknown[]} */ ...args) => {
    const outcome = await observe(async () => {
      if (current?.id !== id) current = await evaluate(build, id);
      process.chdir(current.order.directory);
      if (needsStart && !current.resolved) await start(build, current);
      return work(build, current, ...args);
    });
    return { ...outcome, warnings: current?.warnings.splice(0) };
  };

exports.activate = entry(false, () => null);
exports.summary = entry(false, (_, session) => {
  require("../../engine/javet/modules.js").watched().forEach(noteFile);
  return summarise(session);
});
exports.begin = entry(false, async (build, session, changed) => {
  if (session.resolved) await container.announce(build, session, changed);
  await start(build, session);
});
exports.end = entry(true, (build, session) => container.callAll(build, session, "buildEnd"));
exports.resolve = entry(true, (build, session, source, importer, early) =>
  container.resolveId(build, session, source, importer, (hook) => hook.rank < 0 === early),
);
exports.transform = entry(true, container.transform);
exports.page = entry(true, container.transformPage);
