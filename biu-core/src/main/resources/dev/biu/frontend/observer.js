// Loaded into each Node.js process of a project's script. It notes what the script depends on, and changes nothing.
// Each line of its log is a JSON array: a kind, then its values.

/** @type {(name: string) => any} */
// @ts-expect-error: this runs as CommonJS, for which there are no declarations here
const load = require;
const fs = load("node:fs");
const path = load("node:path");
const url = load("node:url");
const process = load("node:process");
const { openSync, writeSync } = fs;

const MANAGER = /[\\/](?:npm|npx|pnpm|yarn|npm-cli|npx-cli|npm-prefix|yarn-[\w.-]+)(?:\.[cm]?js)?$/;
const PACKAGES = /[\\/]node_modules(?:[\\/]|$)/;

/** The functions of `fs`, by what they do with each of their first arguments. */
const USES = {
  read: ["readFile", "createReadStream", "openAsBlob"],
  probe: ["stat", "lstat", "exists", "access"],
  list: ["readdir", "opendir"],
  write: ["writeFile", "createWriteStream"],
  folder: ["mkdir"],
  "read write": ["copyFile", "rename", "link"],
  "tree write": ["cp"],
};

const seen = new Set();
let log = -1;

/** @param {...unknown} values */
function note(...values) {
  const line = JSON.stringify(values) + "\n";
  if (!seen.has(line)) {
    seen.add(line);
    writeSync(log, line);
  }
}

/** @type {(kind: string, file: any) => void} */
function noteFile(kind, file) {
  const name = file?.protocol === "file:" ? url.fileURLToPath(file) : file instanceof Uint8Array ? String(file) : file;
  // The installed packages are accounted for as a whole, and Node.js by its version.
  if (typeof name === "string" && !PACKAGES.test(name) && name !== process.execPath) note(kind, path.resolve(name));
}

/** @type {(owner: any, name: string, before: (values: any[]) => void) => void} */
function wrap(owner, name, before) {
  if (typeof owner[name] !== "function") return;
  // A proxy keeps the function's own properties, such as the one that util.promisify looks for.
  owner[name] = new Proxy(owner[name], {
    apply(target, self, values) {
      before(values);
      return Reflect.apply(target, self, values);
    },
  });
}

/** @type {(name: string, before: (values: any[]) => void) => void} */
function wrapFs(name, before) {
  wrap(fs, name, before);
  wrap(fs, name + "Sync", before);
  wrap(fs.promises, name, before);
}

function observeFiles() {
  for (const [uses, names] of Object.entries(USES)) {
    const kinds = uses.split(" ");
    for (const name of names) wrapFs(name, (values) => kinds.forEach((kind, i) => noteFile(kind, values[i])));
  }
  wrapFs("open", ([file, flags]) => {
    const replaces = typeof flags === "string" ? flags.includes("w") : typeof flags === "number" && flags & fs.constants.O_TRUNC;
    noteFile(replaces ? "write" : "read", file);
  });
}

function observePrograms() {
  const children = load("node:child_process");
  /** @type {(command: unknown, words: unknown, options: any) => void} */
  const started = (command, words, options) => {
    const given = Array.isArray(words) ? words : [];
    const settings = (Array.isArray(words) || words == null ? options : words) ?? {};
    const folder = path.resolve(settings.cwd?.protocol ? url.fileURLToPath(settings.cwd) : (settings.cwd ?? ""));
    if (settings.shell) note("shell", folder, [command, ...given].join(" "));
    else note("program", folder, command === process.execPath ? "node" : String(command), ...given.map(String));
  };
  for (const name of ["spawn", "spawnSync", "execFile", "execFileSync"]) {
    wrap(children, name, ([command, words, options]) => started(command, words, options));
  }
  for (const name of ["exec", "execSync"]) {
    wrap(children, name, ([command, options]) => started(command, [], { ...options, shell: true }));
  }
}

/** A process that is given variables of its own, as by cross-env, is watched all the same. */
function followPrograms() {
  const { BIU_OBSERVATIONS, BIU_OBSERVER } = process.env;
  for (const name of ["spawn", "spawnSync", "execFile", "execFileSync", "exec", "execSync", "fork"]) {
    wrap(load("node:child_process"), name, (values) => {
      const at = values.findIndex((value) => value?.env);
      if (at < 0) return;
      const env = { ...values[at].env, BIU_OBSERVATIONS, BIU_OBSERVER };
      if (!env.NODE_OPTIONS?.includes(BIU_OBSERVER)) env.NODE_OPTIONS = `${BIU_OBSERVER} ${env.NODE_OPTIONS ?? ""}`;
      values[at] = { ...values[at], env };
    });
  }
}

function observeNetwork() {
  // A process that speaks to its own server, as a test may, has learnt nothing from outside.
  const own = new Set();
  wrap(load("node:net").Socket.prototype, "connect", (values) => {
    const [first, second] = Array.isArray(values[0]) ? values[0] : values;
    const port = typeof first === "object" ? first?.port : Number(first);
    if (port && !own.has(Number(port))) note("network", `${first?.host ?? (typeof second === "string" ? second : "localhost")}:${port}`);
  });
  const { emit } = load("node:net").Server.prototype;
  load("node:net").Server.prototype.emit = function (/** @type {any[]} */ ...values) {
    if (values[0] === "listening") own.add(this.address()?.port);
    return emit.apply(this, values);
  };
}

/** Many tools copy all variables. That says nothing about which of them matter, so only other reads are noted. */
function observeVariables() {
  const variables = process.env;
  /** @type {Set<string>} */
  let unread = new Set();
  /** @type {string[]} */
  let picked = [];
  const settle = () => {
    if (unread.size) picked.forEach((name) => note("variable", name));
    unread = new Set();
    picked = [];
  };
  process.env = new Proxy(variables, {
    get(target, name) {
      if (typeof name === "string") {
        if (unread.delete(name)) picked.push(name);
        else note("variable", name);
      }
      return target[name];
    },
    has(target, name) {
      if (typeof name === "string" && !unread.has(name)) note("variable", name);
      return name in target;
    },
    set: (target, name, value) => Reflect.set(target, name, value),
    ownKeys(target) {
      settle();
      unread = new Set(Object.keys(target));
      Promise.resolve().then(settle);
      return Reflect.ownKeys(target);
    },
  });
  process.on("exit", settle);
  // A proxy cannot be cloned.
  wrap(globalThis, "structuredClone", (values) => {
    if (values[0] === process.env) values[0] = { ...variables };
  });
}

if (process.env.BIU_OBSERVATIONS && !MANAGER.test(process.argv[1] ?? "")) {
  try {
    log = openSync(path.join(process.env.BIU_OBSERVATIONS, `${process.pid}-${Math.random()}.log`), "a");
  } catch {
    // A daemon that the script left behind starts a process after the build.
  }
}
if (log >= 0) {
  note("script", process.cwd(), process.env.npm_lifecycle_script ?? "");
  observeFiles();
  observePrograms();
  followPrograms();
  observeNetwork();
  observeVariables();
  load("node:module").syncBuiltinESMExports();
}
