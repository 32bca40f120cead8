// @ts-check
// biu's dev server adds this script to each page that it sends: it reloads, swaps stylesheets and shows errors.
"use strict";

/**
 * @typedef {{ place: string, message: string, excerpt: string, remedy: string }} BuildError
 *
 * @typedef {object} State
 * @property {string} build what the server shows now
 * @property {string} swappableFrom the build that differs from it in `styles` alone
 * @property {Record<string, string>} styles the new path of each changed stylesheet, by its old path
 * @property {BuildError[]} errors the first ones
 * @property {number} errorCount
 */

(() => {
  const script = document.currentScript;
  // The page's own scripts and selectors should find the page as it was built.
  script?.remove();
  // A library such as Turbo runs the scripts of each page that it fetches.
  const started = Symbol.for("biu.client");
  if (!script || started in window) return;
  Reflect.set(window, started, true);

  const RETRY_MILLIS = 500;
  const OVERLAY_STYLE = `
    dialog { box-sizing: border-box; width: min(60rem, 100vw - 2rem); max-width: none; max-height: calc(100vh - 6rem);
      margin: 3rem auto; padding: 1.5rem 2rem; border: 0; border-top: 6px solid #f0564a; border-radius: 8px;
      background: #1c1d22; color: #e6e6ea; font: 15px/1.5 system-ui, sans-serif; direction: ltr; outline: 0;
      box-shadow: 0 1rem 3rem #0008; }
    dialog::backdrop { background: #000a; }
    h1 { margin: 0; font-size: 1.2em; color: #ff8a80; }
    section { margin-top: 1rem; padding-top: 1rem; border-top: 1px solid #34363f; }
    p { margin: 0.25rem 0; white-space: pre-wrap; overflow-wrap: anywhere; }
    .place, pre { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
    .place { color: #7fd1f5; }
    .message { font-weight: 600; }
    pre { margin: 0.5rem 0; padding: 0.75rem 0; border-radius: 4px; background: #101114; overflow-x: auto; }
    .remedy { color: #a6e3a1; }
    footer { margin-top: 1.25rem; font-size: 0.85em; color: #a0a2ad; }
    :empty { display: none; }`;

  let build = script.dataset.build;
  let updates = Promise.resolve();
  /** @type {HTMLElement | undefined} */
  let overlay;

  function connect() {
    const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/@biu/socket`);
    socket.onmessage = (event) => {
      updates = updates.then(() => update(JSON.parse(event.data))).catch(console.error);
    };
    socket.onclose = awaitServer;
  }

  /** Asks over HTTP, since browsers wait ever longer between WebSockets that fail. */
  function awaitServer() {
    const { src } = /** @type {HTMLScriptElement} */ (script);
    setTimeout(() => fetch(src, { method: "HEAD", cache: "no-store" }).then(connect, awaitServer), RETRY_MILLIS);
  }

  async function awaitBackend() {
    const response = await fetch(location.href, { method: "HEAD", redirect: "manual" }).catch(() => undefined);
    if (response && !response.headers.has("X-Biu-Backend")) location.reload();
    else setTimeout(awaitBackend, RETRY_MILLIS);
  }

  /** @param {State} state */
  async function update(state) {
    if (state.build !== build) {
      const swapped = state.swappableFrom === build && (await swapStyles(state));
      if (!swapped && isFirstReloadFor(state.build)) location.reload();
      else build = state.build;
    }
    showErrors(state);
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

  /**
   * @param {State} state
   * @returns {Promise<boolean>} false when only a reload can show the change
   */
  async function swapStyles(state) {
    if (document.readyState === "loading") return false;
    const changed = Object.keys(state.styles).sort((one, other) => other.length - one.length);
    /** @param {string} url */
    const changedAt = (url) => changed.find((path) => pathOf(url)?.endsWith(`/${path}`));
    const links = stylesheetLinks(document).filter((link) => changedAt(link.href));
    const linked = new Set(links.map((link) => changedAt(link.href)));
    const loaded = performance.getEntriesByType("resource").map((entry) => changedAt(entry.name));
    // One that came by @import or fetch has no link to swap.
    if (loaded.some((path) => path && !linked.has(path))) return false;
    const swaps = links.map((link) => {
      const from = changedAt(link.href) ?? "";
      const url = new URL(link.href);
      const mount = url.pathname.split("/").slice(0, -from.split("/").length);
      url.pathname = [...mount, ...(state.styles[from] ?? from).split("/").map(encodeURIComponent)].join("/");
      if (state.styles[from] === from) url.searchParams.set("biu", state.build);
      return swap(link, url.href);
    });
    return (await Promise.all(swaps)).every(Boolean);
  }

  /**
   * @param {string} url
   * @returns {string | undefined} the decoded path, when the URL is this server's
   */
  function pathOf(url) {
    try {
      const { origin, pathname } = new URL(url);
      return origin === location.origin ? decodeURIComponent(pathname) : undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * @param {Document | ShadowRoot} root
   * @returns {HTMLLinkElement[]}
   */
  function stylesheetLinks(root) {
    return [...root.querySelectorAll("*")].flatMap((element) => {
      if (element instanceof HTMLLinkElement) return element.matches("[rel~=stylesheet i]") ? [element] : [];
      return element.shadowRoot ? stylesheetLinks(element.shadowRoot) : [];
    });
  }

  /**
   * Keeps the page's own element, to which its scripts may hold on, and shows a stand-in while that one loads.
   * @param {HTMLLinkElement} link
   * @param {string} href
   */
  async function swap(link, href) {
    link.removeAttribute("integrity");
    if (link.disabled || !link.sheet) {
      link.href = href;
      return true;
    }
    const standIn = /** @type {HTMLLinkElement} */ (link.cloneNode());
    standIn.removeAttribute("id");
    const standInLoaded = load(standIn, href);
    link.after(standIn);
    const swapped = (await standInLoaded) && (await load(link, href));
    standIn.remove();
    return swapped;
  }

  /**
   * @param {HTMLLinkElement} link
   * @param {string} href
   * @returns {Promise<boolean>}
   */
  function load(link, href) {
    return new Promise((resolve) => {
      link.addEventListener("load", () => resolve(true), { once: true });
      link.addEventListener("error", () => resolve(false), { once: true });
      // A link that the page removes meanwhile fires neither.
      setTimeout(() => resolve(false), 10_000);
      link.href = href;
    });
  }

  /** @param {State} state */
  function showErrors({ errors, errorCount }) {
    overlay?.remove();
    if (errorCount === 0) return;
    const dialog = document.createElement("dialog");
    dialog.setAttribute("aria-label", "Build errors");
    dialog.append(element("h1", errorCount === 1 ? "The build has an error" : `The build has ${errorCount} errors`));
    for (const { place, message, excerpt, remedy } of errors) {
      const section = dialog.appendChild(document.createElement("section"));
      section.append(element("p", place, "place"), element("p", message, "message"));
      section.append(element("pre", excerpt), element("p", remedy, "remedy"));
    }
    const more = errorCount > errors.length ? "The terminal lists the rest. " : "";
    dialog.append(element("footer", `${more}Save a fix and this goes away. Esc hides it.`));
    dialog.onclose = () => host.remove();

    // A constructed stylesheet is allowed where a Content-Security-Policy forbids style elements.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`:host { all: initial !important; } ${OVERLAY_STYLE}`);
    const host = (overlay = document.createElement("biu-overlay"));
    const shadow = host.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(dialog);
    document.documentElement.append(host);
    dialog.showModal();
  }

  /**
   * @param {string} tag
   * @param {string} text never parsed as markup
   */
  function element(tag, text, className = "") {
    return Object.assign(document.createElement(tag), { textContent: text, className });
  }

  connect();
  if ("awaitBackend" in script.dataset) setTimeout(awaitBackend, RETRY_MILLIS);
})();
