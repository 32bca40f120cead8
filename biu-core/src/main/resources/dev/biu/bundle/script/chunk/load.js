/**
 * Starts to fetch the chunks of a lazy import side by side, and waits until its stylesheets apply.
 * @param {string[]} scripts
 * @param {string[]} styles
 * @returns {Promise<unknown>}
 */
export function __biuLoad(scripts, styles) {
  // The chunk that this goes into may have top-level names of its own for these.
  const { URL, Promise, Error, document } = globalThis;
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
        added.onerror = () => {
          // A stylesheet that has rules came, and only an @import in it failed, as one of a blocked font service does.
          try {
            if (added.sheet?.cssRules.length) return done(0);
          } catch {
            // The rules of a stylesheet from another host cannot be read.
          }
          // Without the link, the next import tries again. A script's failure is told by the import itself.
          added.remove();
          return rel === "stylesheet" ? fail(new Error("Cannot load " + href)) : done(0);
        };
      });
      document.head.append(link);
    }
    return link.biuLoaded;
  };
  if (!document) return Promise.resolve();
  scripts.forEach((path) => add("modulepreload", path));
  return Promise.all(styles.map((path) => add("stylesheet", path)));
}
