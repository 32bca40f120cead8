// @ts-check
// Swaps stylesheets.

/** @typedef {Record<string, string[]>} Swaps by the path of a stylesheet, those that take its place */

/** @type {Swaps} From the paths that the page's own chunks know. */
const allSwaps = {};
/** @type {WeakSet<Node>} Those that this file put into the page. */
const ownLinks = new WeakSet();
/** @type {WeakSet<Node>} */
const retiredLinks = new WeakSet();
let swapCount = 0;

/** @type {(url: string, paths: string[]) => string | undefined} */
function pathAmong(url, paths) {
  const asked = pathOf(url) ?? "";
  // A servlet container may add a session's id, and Spring a digest of the content.
  const plain = asked.replace(/(-[\da-f]{32})?(\.css)(;[^/]*)?$/, "$2");
  return paths.filter((path) => asked.endsWith(`/${path}`) || plain.endsWith(`/${path}`)).sort((one, other) => other.length - one.length)[0];
}

/**
 * @param {Swaps} swaps
 * @returns {Promise<boolean>} false when only a reload can show the change
 */
export async function swapStyles(swaps) {
  const changed = Object.keys(swaps);
  if (changed.length === 0) return true;
  if (swapCount++ === 0) new MutationObserver(swapLateLinks).observe(document.head, { childList: true });
  const reached = new Set(Object.values(allSwaps).flat());
  for (const [first, paths] of Object.entries(allSwaps)) allSwaps[first] = paths.flatMap((path) => swaps[path] ?? path);
  changed.filter((path) => !reached.has(path)).forEach((path) => (allSwaps[path] = swaps[path]));
  const links = stylesheetLinks(document).filter((link) => pathAmong(link.href, changed));
  const linked = new Set(links.map((link) => pathAmong(link.href, changed)));
  const loaded = performance.getEntriesByType("resource").map((entry) => entry.name.includes(".css") && pathAmong(entry.name, changed));
  // One that came by @import or fetch has no link to swap.
  if (loaded.some((path) => path && !linked.has(path))) return false;
  // Jakarta Faces has URLs of its own.
  if (links.length === 0 && document.querySelector("link[href*='.faces.resource/']")) return false;
  return (await Promise.all(links.filter((link) => !retiredLinks.has(link)).map((link) => replace(link, swaps)))).every(Boolean);
}

/**
 * Applies the rules of a file that an update imports anew.
 * @param {string} href
 * @param {string[]} heldBy the stylesheets that have them too
 */
export async function addSheet(href, heldBy) {
  if (stylesheetLinks(document).some((link) => !retiredLinks.has(link) && pathAmong(link.href, heldBy))) return;
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet" });
  ownLinks.add(link);
  const loaded = loadSheet(link, location.origin + href);
  document.head.append(link);
  await loaded;
}

/** A chunk that loads after a swap links the stylesheet of its own build. @param {MutationRecord[]} records */
function swapLateLinks(records) {
  for (const node of records.flatMap((record) => [...record.addedNodes])) {
    if (!(node instanceof HTMLLinkElement) || ownLinks.has(node) || node.rel !== "stylesheet") continue;
    const from = pathAmong(node.href, Object.keys(allSwaps));
    if (from && `${allSwaps[from]}` !== from) node.addEventListener("load", () => replace(node, allSwaps), { once: true });
  }
}

/** @type {(link: HTMLLinkElement, swaps: Swaps) => Promise<boolean>} */
async function replace(link, swaps) {
  const from = pathAmong(link.href, Object.keys(swaps)) ?? "";
  const hrefs = swaps[from].map((path) => {
    const url = new URL(link.href);
    const mount = url.pathname.split("/").slice(0, -from.split("/").length);
    url.pathname = [...mount, ...path.split("/").map(encodeURIComponent)].join("/");
    if (path === from) url.searchParams.set("biu", `${Date.now()}`);
    return url.href;
  });
  // A lazy import looks for its link by the URL, and would add another.
  const isSought = "biuLoaded" in link;
  if (hrefs.length === 1 && !isSought) return swap(link, hrefs[0]);
  retiredLinks.add(link);
  const loaded = hrefs.reverse().map((href) => addCopy(link, href).loaded);
  const swapped = (await Promise.all(loaded)).every(Boolean);
  if (isSought) link.disabled = true;
  else link.remove();
  return swapped;
}

/** @type {(link: HTMLLinkElement, href: string) => { copy: HTMLLinkElement, loaded: Promise<boolean> }} */
function addCopy(link, href) {
  const copy = /** @type {HTMLLinkElement} */ (link.cloneNode());
  ["id", "integrity"].forEach((name) => copy.removeAttribute(name));
  ownLinks.add(copy);
  const loaded = loadSheet(copy, href);
  link.after(copy);
  return { copy, loaded };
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
  const { copy, loaded } = addCopy(link, href);
  const swapped = (await loaded) && (await loadSheet(link, href));
  copy.remove();
  return swapped;
}

/**
 * @param {HTMLLinkElement} link
 * @param {string} href
 * @returns {Promise<boolean>}
 */
function loadSheet(link, href) {
  return new Promise((resolve) => {
    link.addEventListener("load", () => resolve(true), { once: true });
    link.addEventListener("error", () => resolve(false), { once: true });
    // A link that the page removes meanwhile fires neither.
    setTimeout(() => resolve(false), 10_000);
    link.href = href;
  });
}
