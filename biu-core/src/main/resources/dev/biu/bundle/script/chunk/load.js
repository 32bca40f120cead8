/**
 * Starts to fetch the chunks of a lazy import side by side, and waits until its stylesheets apply.
 * @param {string[]} scripts
 * @param {string[]} styles
 * @returns {Promise<unknown>}
 */
export function __biuLoad(scripts, styles) {
  /** @type {(rel: string, path: string) => Promise<unknown> | undefined} */
  const add = (rel, path) => {
    const href = new URL(path, import.meta.url).href;
    /** @type {(HTMLLinkElement & { biuLoaded?: Promise<unknown> }) | undefined} */
    let link = [...document.querySelectorAll("link")].find((other) => other.href === href && other.rel === rel);
    if (!link) {
      const added = (link = document.createElement("link"));
      link.rel = rel;
      link.href = href;
      link.biuLoaded = new Promise((done, fail) => {
        added.onload = done;
        // Without the link, the next import tries again. A script's failure is told by the import itself.
        added.onerror = () => (added.remove(), rel === "stylesheet" ? fail(new Error("Cannot load " + href)) : done(0));
      });
      document.head.append(link);
    }
    return link.biuLoaded;
  };
  if (typeof document === "undefined") return Promise.resolve();
  scripts.forEach((path) => add("modulepreload", path));
  return Promise.all(styles.map((path) => add("stylesheet", path)));
}
