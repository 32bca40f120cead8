// @ts-check
// biu's dev server adds this script to each page that it sends: it applies updates, reloads and shows errors.
// ReloadClient.java joins it with the files that it imports.
import { applyModules, contextOf, define, emit, noteModules, page, setGraph } from "./modules.js";
import { showErrors, showOutdated } from "./overlay.js";
import { watchReact } from "./react.js";
import { swapStyles } from "./styles.js";
import { acceptVue } from "./vue.js";

/**
 * @typedef {object} State
 * @property {string} build what the server shows now
 * @property {string} swappableFrom the state that differs from it in `styles` and `modules` alone
 * @property {import("./styles.js").Swaps} styles
 * @property {Parameters<typeof noteModules>[0]} modules
 * @property {import("./overlay.js").Fault[]} errors the first ones
 * @property {number} errorCount
 */

const RETRY_MILLIS = 500;

/** @param {HTMLScriptElement} script */
function start(script) {
  const loadedBuild = script.dataset.build;
  let build = loadedBuild;
  let updates = Promise.resolve();
  /** @type {Pick<State, "errors" | "errorCount">} */
  let buildErrors = { errors: [], errorCount: 0 };
  /** @type {import("./overlay.js").Fault | undefined} What the last update threw. */
  let thrown;
  /** @type {unknown} */
  let lastUncaught;
  let failedToLoad = false;
  let updating = 0;
  let isLeaving = false;
  const formUrl = "answersForm" in script.dataset ? location.pathname + location.search : undefined;
  let isOutdated = false;

  /** @param {() => Promise<void>} step */
  function enqueue(step) {
    updates = updates.then(() => (isLeaving ? undefined : step())).catch((error) => (console.error(error), void reload()));
  }

  function connect() {
    const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/@biu/socket?${loadedBuild}`);
    socket.onmessage = (event) => {
      const message = JSON.parse(event.data);
      if (message.graph) setGraph(message.graph);
      else enqueue(() => update(message));
    };
    socket.onclose = awaitServer;
  }

  /** Asks over HTTP, since browsers wait ever longer between WebSockets that fail. */
  function awaitServer() {
    // The server has let go of the chunks of a page that had updates.
    const resume = build === loadedBuild ? connect : reload;
    setTimeout(() => fetch(script.src, { method: "HEAD", cache: "no-store" }).then(resume, awaitServer), RETRY_MILLIS);
  }

  async function awaitBackend() {
    const response = await fetch(location.href, { method: "HEAD", redirect: "manual" }).catch(() => undefined);
    if (response && !response.headers.has("X-Biu-Backend")) location.reload();
    else setTimeout(awaitBackend, RETRY_MILLIS);
  }

  /** @param {State} state */
  async function update(state) {
    // While the build fails, a reload would bring the same page.
    if (state.build !== build && state.errorCount === 0) {
      const follows = state.swappableFrom === build && document.readyState !== "loading";
      const applied = follows && (await swapStyles(state.styles)) && (!noteModules(state.modules) || (await apply(true)));
      if (!applied && isFirstReloadFor(state.build) && reload()) return;
      build = state.build;
    }
    if (buildErrors.errorCount + state.errorCount === 0 && thrown) return;
    buildErrors = state;
    show();
  }

  /** @param {boolean} isEdit */
  async function apply(isEdit) {
    if (isEdit) thrown = undefined;
    updating++;
    try {
      return await applyModules(isEdit, isEdit && failedToLoad);
    } finally {
      // Frameworks render a moment later.
      setTimeout(() => updating--);
    }
  }

  /** Tells whether it does. Browsers would send a form again without asking, which may place an order twice. */
  function reload() {
    if (formUrl === location.pathname + location.search) {
      isOutdated = true;
      show();
      return false;
    }
    emit("vite:beforeFullReload", { type: "full-reload" });
    // The page may refuse to leave.
    isLeaving = true;
    setTimeout(() => (isLeaving = false), RETRY_MILLIS);
    location.reload();
    return true;
  }

  /**
   * A service worker may answer a reload with the same old page, which would then reload for ever.
   * @param {string} next
   */
  function isFirstReloadFor(next) {
    const step = `${location.href} ${build} ${next}`;
    try {
      if (sessionStorage.getItem("biu.reload") === step) return false;
      sessionStorage.setItem("biu.reload", step);
    } catch {
      // A sandboxed frame has no storage, and no service worker either.
    }
    return true;
  }

  function show() {
    if (buildErrors.errorCount === 0 && isOutdated) showOutdated();
    else if (buildErrors.errorCount === 0 && thrown) showErrors([thrown], 1, "The page");
    else showErrors(buildErrors.errors, buildErrors.errorCount, "The build");
  }

  /** @param {unknown} error */
  function report(error) {
    if (thrown) return;
    const frames = `${Object(error).stack ?? ""}`.split("\n").filter((line) => /:\d+:\d+/.test(line) && !line.includes("/@biu/"));
    thrown = { place: "", message: `${error}`, excerpt: frames.slice(0, 8).join("\n"), remedy: "The console has the places in the sources." };
    show();
  }

  /** @param {unknown} error */
  function onUncaught(error) {
    lastUncaught = error;
    if (updating > 0) report(error);
  }

  addEventListener("error", (event) => {
    // The error of a module ends its bundle.
    failedToLoad ||= updating === 0 && document.readyState !== "complete";
    onUncaught(event.error ?? event.message);
  });
  addEventListener("unhandledrejection", (event) => onUncaught(event.reason));
  watchReact(() => setTimeout(() => lastUncaught && report(lastUncaught)));
  page.report = report;
  page.schedule = () => void setTimeout(enqueue, 0, async () => void ((await apply(false)) || reload()));
  /** @type {(hot: import("./modules.js").Context, component: object, id: string, digest: string) => void} */
  const vue = (hot, component, id, digest) => acceptVue(hot, component, id, digest, report);
  Object.defineProperty(window, "__biuHot", { value: { define, context: contextOf, vue } });
  connect();
  if ("awaitBackend" in script.dataset) setTimeout(awaitBackend, RETRY_MILLIS);
}

const ownTag = document.currentScript;
// The page's own scripts and selectors should find the page as it was built.
ownTag?.remove();
// A library such as Turbo runs the scripts of each page that it fetches.
if (ownTag instanceof HTMLScriptElement && !("__biuHot" in window)) start(ownTag);
