// @ts-check
// Shows errors over the page.

/** @typedef {{ place: string, message: string, excerpt: string, remedy: string }} Fault */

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

/** @type {HTMLElement | undefined} */
let overlay;

/**
 * @param {Fault[]} errors the first ones
 * @param {number} errorCount
 * @param {string} subject what has them
 */
export function showErrors(errors, errorCount, subject) {
  if (errorCount === 0) return overlay?.remove();
  const sections = errors.map(({ place, message, excerpt, remedy }) => {
    const section = document.createElement("section");
    section.append(element("p", place, "place"), element("p", message, "message"));
    section.append(element("pre", excerpt), element("p", remedy, "remedy"));
    return section;
  });
  const more = errorCount > errors.length ? "The terminal lists the rest. " : "";
  const title = errorCount === 1 ? `${subject} has an error` : `${subject} has ${errorCount} errors`;
  showDialog(title, sections, `${more}Save a fix and this goes away.`);
}

export function showOutdated() {
  showDialog("This page is out of date", [element("p", "It is the answer to a form, which a reload sends again.")], "Reload if that does no harm.");
}

/** @type {(title: string, content: HTMLElement[], advice: string) => void} */
function showDialog(title, content, advice) {
  overlay?.remove();
  const dialog = document.createElement("dialog");
  dialog.setAttribute("aria-label", title);
  dialog.append(element("h1", title), ...content, element("footer", `${advice} Esc hides it.`));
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
