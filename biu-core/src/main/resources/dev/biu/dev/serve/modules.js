// @ts-check
// Runs new versions of modules in the open page. Each module of a bundle registers here, by the line that
// Registration.java adds; a new version is a function whose imports come from this registry.
import { familiesByType, isComponent, register, takeChanges } from "./families.js";
import { hasPreact, refreshPreact, watchPreact } from "./preact.js";
import { hasReact, refreshReact } from "./react.js";
import { addSheet } from "./styles.js";

/**
 * @typedef {Record<string, unknown>} Namespace
 * @typedef {{ imports: Record<string, Record<string, string>>, pinned: string[] }} Graph as HotSite.java describes it
 * @typedef {ReturnType<typeof createContext>} Context
 *
 * @typedef {object} Definition
 * @property {() => Record<string, Namespace | null>} imports by their paths; null for one that takes no names
 * @property {Record<string, () => Promise<Namespace>>} [lazy]
 * @property {[name: string, value: unknown, key: string, hooks: (() => unknown)[]][]} [components]
 * @property {boolean} [draws] whether it may be a module of React or Preact components
 * @property {import("./preact.js").Preact} [preact]
 *
 * @typedef {object} Run what one run of a module left
 * @property {Definition} [definition]
 * @property {Context} [context]
 * @property {Namespace} data
 * @property {{ paths?: string | string[], callback?: Function }[]} accepts without paths, of itself
 * @property {Function[]} disposers
 * @property {Function[]} pruners
 * @property {[event: string, listener: Function][]} listeners
 *
 * @typedef {object} Description
 * @property {string} version
 * @property {string} url
 * @property {Record<string, string>} imports the id for each path
 * @property {string[]} named
 * @property {string[]} bare
 * @property {string} [sheet] the rules of a stylesheet
 * @property {string[]} [heldBy] the stylesheets that have those too
 *
 * @typedef {(require: (path: string) => unknown, module: { exports: Namespace }, lazy: (path: string) => Promise<unknown>) => void} Factory
 * @typedef {Map<string, Description & { factory: Factory }>} Fetched
 */

/** @type {Graph | undefined} */
let graph;
/** @type {Map<string, Run>} */
const runs = new Map();
/** @type {Map<string, Namespace | null>} All that has run, packages too. */
const namespaces = new Map();
/** @type {Map<string, Set<string>>} */
const importers = new Map();
/** @type {Map<string, () => Promise<Namespace>>} */
const chunkLoaders = new Map();
/** @type {Map<string, string>} Of the modules that an update has run. */
const versions = new Map();
/** @type {Map<string, Partial<Description>>} Newer than what the page has, or will get from its chunks. */
const outdated = new Map();
/** @type {Map<string, { exports: Namespace }>} */
const running = new Map();
/** @type {Set<string>} */
const invalidated = new Set();
/** @type {[string, Definition][]} */
const unindexed = [];
/** @type {WeakMap<Namespace, Namespace>} */
const asCommonJs = new WeakMap();

/** What this file needs of the client. */
export const page = {
  /** Has `applyModules` called in its turn. */
  schedule() {},
  report(/** @type {unknown} */ _error) {},
};

/** @type {(id: string) => Record<string, string>} */
const importsOf = (id) => graph?.imports[id] ?? {};
/** @type {(id: string) => Set<string>} */
const importersOf = (id) => importers.get(id) ?? importers.set(id, new Set()).get(id) ?? new Set();
/** @type {(data?: Namespace) => Run} */
const newRun = (data = {}) => ({ data, accepts: [], disposers: [], pruners: [], listeners: [] });
/** @type {(id: string) => Run} */
const runOf = (id) => runs.get(id) ?? runs.set(id, newRun()).get(id) ?? newRun();
/** Data does not register, so nobody knows whether a lazy import has brought it. @param {string} id */
const isLoaded = (id) => namespaces.has(id) || (importersOf(id).size > 0 && !/\.([cm]?[jt]sx?|vue|svelte)$/.test(id));
/** @param {string} id */
const drawsComponents = (id) => !!runs.get(id)?.definition?.draws && (hasReact() || hasPreact());
/** @param {string} id */
const acceptsItself = (id) => drawsComponents(id) || !!runs.get(id)?.accepts.some(({ paths }) => !paths);

/** @param {Graph} given */
export function setGraph(given) {
  graph ??= given;
}

/** @type {(id: string, definition: Definition) => void} */
export function define(id, definition) {
  if (definition.preact) watchPreact(definition.preact);
  for (const [name, value, key, hooks] of definition.components ?? []) register(value, `${id} ${name}`, running.has(id), { key, hooks });
  if (running.has(id) || !versions.has(id)) runOf(id).definition = definition;
  if (!running.has(id) && !versions.has(id) && unindexed.push([id, definition]) === 1 && versions.size + outdated.size > 0) page.schedule();
}

/** `import.meta.hot` @param {string} id */
export const contextOf = (id) => (runOf(id).context ??= createContext(id, runOf(id)));

/** @param {string} id @param {Run} run */
function createContext(id, run) {
  return {
    data: run.data,
    /** @type {(paths?: string | string[] | Function, callback?: Function) => void} */
    accept: (paths, callback) => void run.accepts.push(typeof paths === "function" ? { callback: paths } : { paths, callback }),
    /** @type {(names: unknown, callback?: Function) => void} */
    acceptExports: (_names, callback) => void run.accepts.push({ callback }),
    dispose: (/** @type {Function} */ callback) => void run.disposers.push(callback),
    prune: (/** @type {Function} */ callback) => void run.pruners.push(callback),
    invalidate: () => void (invalidated.add(id), page.schedule()),
    /** @type {(event: string, listener: Function) => void} */
    on: (event, listener) => void run.listeners.push([event, listener]),
    /** @type {(event: string, listener: Function) => void} */
    off: (event, listener) => void (run.listeners = run.listeners.filter((own) => own[0] !== event || own[1] !== listener)),
    decline() {},
    send() {},
  };
}

/** @type {(event: string, details?: object) => void} */
export function emit(event, details = {}) {
  for (const { listeners } of runs.values()) listeners.forEach(([name, listener]) => name === event && attempt(() => listener(details)));
}

/** @param {() => void} action */
function attempt(action) {
  try {
    action();
    return true;
  } catch (error) {
    console.error(error);
    page.report(error);
    return false;
  }
}

/** Takes in the modules that bundles have run. Returns those that were bound to a version which an update had replaced. */
function index() {
  /** @type {string[]} */
  const misbound = [];
  for (const [id, { imports, lazy = {} }] of unindexed.splice(0)) {
    if (!namespaces.has(id)) namespaces.set(id, null);
    for (const [path, namespace] of Object.entries(imports())) {
      const target = importsOf(id)[path] ?? path;
      if (!namespaces.get(target)) namespaces.set(target, namespace);
      if (namespace && versions.has(target) && !acceptsItself(target)) misbound.push(id);
    }
    for (const [path, loader] of Object.entries(lazy)) chunkLoaders.set(importsOf(id)[path] ?? path, loader);
    Object.values(importsOf(id)).forEach((target) => importersOf(target).add(id));
  }
  return misbound;
}

/**
 * Notes changed modules, and tells whether any is news.
 * @param {Record<string, Partial<Description>>} changed
 */
export function noteModules(changed) {
  const news = Object.entries(changed).filter(([id, { version }]) => version !== versions.get(id) || outdated.has(id));
  news.forEach(([id, description]) => outdated.set(id, description));
  return news.length > 0;
}

/**
 * Brings all that the page has run up to date.
 * @param {boolean} isEdit false when a chunk has come, or a module has asked
 * @param {boolean} mayBeIncomplete whether an error may have kept modules from registering
 * @returns {Promise<boolean>} false when only a reload can
 */
export async function applyModules(isEdit, mayBeIncomplete) {
  if (!graph) return outdated.size === 0;
  let changed = index();
  if (mayBeIncomplete && (![...outdated.keys()].every(isLoaded) || lacksImporter(graph))) return false;
  changed.push(...[...outdated.keys()].filter(isLoaded));
  if (changed.length + invalidated.size === 0) return true;
  const updates = { type: "update", updates: changed.map((id) => ({ type: "js-update", path: `/${id}`, acceptedPath: `/${id}` })) };
  emit("vite:beforeUpdate", updates);
  /** @type {Set<string>} */
  const passedOn = new Set();
  for (; changed.length + invalidated.size > 0; changed = []) {
    const refusing = [...invalidated];
    invalidated.clear();
    if (refusing.some((id) => passedOn.has(id))) return false;
    refusing.forEach((id) => passedOn.add(id));
    const plan = planUpdate(changed, refusing);
    const fetched = plan && (await fetchModules(plan.stale));
    if (!fetched) return false;
    carryOut(plan, fetched);
  }
  const changes = takeChanges();
  if (changes.updatedFamilies.size + changes.staleFamilies.size > 0) {
    attempt(() => refreshPreact(changes));
    attempt(() => refreshReact(changes, page.report, !isEdit));
  }
  emit("vite:afterUpdate", updates);
  return true;
}

/** Tells whether a module has run, but none of those that import it has come to its end. @param {Graph} graph */
function lacksImporter({ imports, pinned }) {
  const imported = new Set(Object.values(imports).flatMap(Object.values));
  return [...runs.keys()].some((id) => imported.has(id) && !pinned.includes(id) && importersOf(id).size === 0);
}

/** Returns the id for a path in `accept`, which need not be written as in the import. @type {(owner: string, path: string) => string} */
function acceptedId(owner, path) {
  const stem = (/** @type {string} */ name, base = "") => new URL(name, `file:///${base}`).pathname.replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, "");
  return importsOf(owner)[path] ?? Object.values(importsOf(owner)).find((id) => stem(id) === stem(path, owner)) ?? path;
}

/**
 * Follows changes up the imports to the modules that accept them. Returns nothing if some way has none.
 * @param {string[]} changed
 * @param {string[]} refusing modules that are up to date, but whose importers are not
 */
function planUpdate(changed, refusing) {
  const stale = new Set(changed);
  /** @type {Map<Run["accepts"][number], string>} */
  const accepted = new Map();
  /** @param {string} id */
  const passOn = (id) => {
    for (const importer of importersOf(id)) {
      const handlers = runOf(importer).accepts.filter(({ paths = [] }) => [paths].flat().some((path) => acceptedId(importer, path) === id));
      handlers.forEach((handler) => accepted.set(handler, importer));
      if (handlers.length === 0) stale.add(importer);
    }
    return importersOf(id).size > 0 && !graph?.pinned.includes(id);
  };
  if (!refusing.every(passOn)) return undefined;
  // The set grows on the way.
  for (const id of stale) if (!acceptsItself(id) && !passOn(id)) return undefined;
  return { stale, accepted, refusing };
}

/**
 * Gets the code of some modules, and of what they import that the page lacks. Returns nothing if some is not to be had.
 * @param {Iterable<string>} ids
 * @returns {Promise<Fetched | undefined>}
 */
async function fetchModules(ids) {
  /** @type {Fetched} */
  const fetched = new Map();
  const asked = new Set(ids);
  /** @param {string} id */
  const learnExports = async (id) => {
    const loader = chunkLoaders.get(id);
    if (loader && !namespaces.get(id)) namespaces.set(id, await loader());
  };
  /** @type {(id: string) => Promise<unknown>} */
  const get = async (id) => {
    asked.add(id);
    const known = namespaces.has(id) ? outdated.get(id) : undefined;
    const question = `${location.origin}/@biu/module?${encodeURIComponent(id)}${namespaces.has(id) ? "" : "&styles"}`;
    /** @type {Description} */
    const description = known?.url ? known : await (await fetch(question)).json();
    const { url, imports, named, bare, sheet, heldBy = [] } = description;
    const needs = [...named, ...bare].map(async (path) => {
      const target = imports[path];
      if (asked.has(target)) return;
      if (!namespaces.has(target) || named.includes(path)) await learnExports(target);
      if (asked.has(target)) return;
      if (!namespaces.has(target) || outdated.has(target)) await get(target);
      else if (named.includes(path) && !namespaces.get(target)) throw new Error(`The exports of ${target} are unknown.`);
    });
    const [{ default: factory }] = await Promise.all([import(location.origin + url), sheet && addSheet(sheet, heldBy), runs.has(id) && learnExports(id), ...needs]);
    return fetched.set(id, { ...description, factory });
  };
  return Promise.all([...asked].map(get)).then(() => fetched, () => undefined);
}

/** @type {(plan: NonNullable<ReturnType<typeof planUpdate>>, fetched: Fetched) => void} */
function carryOut({ stale, accepted, refusing }, fetched) {
  const renewed = new Set([...fetched.keys(), ...refusing]);
  const ranBefore = new Set([...renewed].filter((id) => namespaces.has(id)));
  const olds = [...stale].map((id) => ({ id, run: runs.get(id), namespace: namespaces.get(id), draws: drawsComponents(id) }));
  const failed = new Set();
  for (const id of stale) attempt(() => fetched.has(id) && runModule(id, fetched, failed));
  for (const { id, run, namespace, draws } of olds.filter(({ id }) => !failed.has(id))) {
    const handlers = run?.accepts.filter(({ paths }) => !paths) ?? [];
    // The styles inside a component have ids that start with its own.
    const keepsImports = !Object.values(importsOf(id)).some((target) => ranBefore.has(target) && !target.startsWith(`${id}.`));
    handlers.forEach(({ callback }) => attempt(() => callback?.(namespaces.get(id), keepsImports)));
    if (draws && handlers.length === 0 && !replacesComponents(id, run, namespace)) invalidated.add(id);
  }
  for (const [{ paths = [], callback }, owner] of accepted) {
    const ids = [paths].flat().map((path) => acceptedId(owner, path));
    const news = ids.map((id) => (renewed.has(id) ? namespaces.get(id) : undefined));
    if (!stale.has(owner) && !ids.some((id) => failed.has(id))) attempt(() => callback?.(Array.isArray(paths) ? news : news[0]));
  }
}

/**
 * Tells whether a module's importers can stay as they are, since all that changed of its exports is components.
 * @type {(id: string, oldRun: Run | undefined, before: Namespace | null | undefined) => boolean}
 */
function replacesComponents(id, oldRun, before) {
  const after = namespaces.get(id) ?? {};
  /** @type {(run: Run | undefined, name: string) => import("./families.js").Signature | undefined} */
  const signature = (run, name) => run?.definition?.components?.filter(([own]) => own === name).map(([, , key, hooks]) => ({ key, hooks }))[0];
  return !!before && Object.keys(before).every((name) => {
    const [old, now] = [before[name], after[name]];
    if (Object.is(old, now)) return true;
    if (!isComponent(old, name) || !isComponent(now, name)) return false;
    register(old, `${id} export ${name}`, false, signature(oldRun, name));
    register(now, `${id} export ${name}`, true, signature(runs.get(id), name));
    return familiesByType.get(old) === familiesByType.get(now);
  });
}

/** Runs a module, and before it those of its imports that were fetched too. @type {(id: string, fetched: Fetched, failed: Set<string>) => void} */
function runModule(id, fetched, failed) {
  const { version, imports, factory } = /** @type {NonNullable<ReturnType<Fetched["get"]>>} */ (fetched.get(id));
  fetched.delete(id);
  const old = runOf(id);
  old.disposers.splice(0).forEach((dispose) => dispose(old.data));
  runs.set(id, newRun(old.data));
  /** @type {Namespace} */
  const empty = {};
  const module = { exports: empty };
  /** @param {string} path */
  const require = (path) => {
    const target = imports[path] ?? path;
    if (fetched.has(target)) runModule(target, fetched, failed);
    return running.get(target)?.exports ?? exportsOf(namespaces.get(target) ?? {});
  };
  running.set(id, module);
  try {
    factory(require, module, (path) => importLazily(imports[path] ?? path, path));
  } catch (error) {
    // The old version still says who accepts the next one.
    runs.set(id, old);
    failed.add(id);
    throw error;
  } finally {
    running.delete(id);
  }
  const { exports } = module;
  namespaces.set(id, exports === empty || exports?.__esModule ? exports : { ...exports, default: exports });
  versions.set(id, version);
  outdated.delete(id);
  relink(id, imports);
}

/** Returns a namespace in the form that esbuild's CommonJS takes for a module. @param {Namespace} namespace */
function exportsOf(namespace) {
  let exports = namespace.__esModule ? namespace : asCommonJs.get(namespace);
  if (!exports) {
    exports = /** @type {Namespace} */ (Object.create(Object.getPrototypeOf(namespace), { __esModule: { value: true } }));
    for (const name of Object.keys(namespace)) Object.defineProperty(exports, name, { enumerable: true, get: () => namespace[name] });
    asCommonJs.set(namespace, exports);
  }
  return exports;
}

/** Records what a module imports now, and forgets the project's modules that nothing does any more. @type {(id: string, imports: Record<string, string>) => void} */
function relink(id, imports) {
  if (!graph) return;
  const targets = Object.values(imports);
  const dropped = Object.values(importsOf(id)).filter((target) => !targets.includes(target));
  graph.imports[id] = imports;
  targets.forEach((target) => importersOf(target).add(id));
  for (const target of dropped) {
    importersOf(target).delete(id);
    if (importersOf(target).size > 0 || !(target in graph.imports) || graph.pinned.includes(target) || chunkLoaders.has(target)) continue;
    const { disposers, pruners, data } = runOf(target);
    [...disposers, ...pruners].forEach((callback) => attempt(() => callback(data)));
    [runs, namespaces, versions].forEach((map) => map.delete(target));
    relink(target, {});
  }
}

/** `import()` in an updated module. @type {(id: string, path: string) => Promise<unknown>} */
async function importLazily(id, path) {
  if (id === path && !chunkLoaders.has(id)) return import(path);
  const fromChunk = versions.has(id) ? undefined : await chunkLoaders.get(id)?.();
  if (fromChunk && !outdated.has(id)) return fromChunk;
  if (!namespaces.get(id) || outdated.has(id)) {
    // One that has run is replaced by an update, which tells its importers.
    if (fromChunk && runs.has(id)) return fromChunk;
    const fetched = await fetchModules([id]);
    if (!fetched) return new Promise(() => location.reload());
    runModule(id, fetched, new Set());
  }
  return namespaces.get(id);
}
