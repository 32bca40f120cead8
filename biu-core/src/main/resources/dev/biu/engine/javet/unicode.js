// @ts-check
// What packages miss in a Node.js without ICU: \p{…} in regular expressions, and Intl.
"use strict";

/** @typedef {import("./build").Build} Build */

const EMOJI = String.raw`(?:\p{EBase}\p{EMod}|\p{Emoji}\uFE0F\u20E3?|\p{EPres})`;
/** The one property of strings that is in common use, by the grammar of its sequences. */
const RGI_EMOJI = String.raw`(?:\p{RI}{2}|${EMOJI}[\u{E0020}-\u{E007F}]*(?:\u200D${EMOJI})*)`;
const GRAPHEME = String.raw`\r\n|${RGI_EMOJI}|[^]\p{M}*`;

/** @type {Map<string, number[]>} */
const properties = new Map();
/** @type {Map<string, string>} */
const expanded = new Map();

/** @type {(build: Build, name: string, negated: boolean) => string} */
function ranges(build, name, negated) {
  const bounds = properties.get(name) ?? /** @type {number[]} */ (build.ask("biu:property", name));
  if (bounds.length === 0) throw new SyntaxError(`biu does not know the Unicode property \\p{${name}}.`);
  properties.set(name, bounds);
  const all = negated ? [0, ...bounds, 0x110000] : bounds;
  let text = "";
  for (let i = 0; i < all.length; i += 2) {
    if (all[i] < all[i + 1]) text += `\\u{${all[i].toString(16)}}-\\u{${(all[i + 1] - 1).toString(16)}}`;
  }
  return text;
}

/** @type {(build: Build, pattern: string, nests: boolean) => string} */
function expand(build, pattern, nests) {
  let inClass = false;
  return pattern.replaceAll("\\p{RGI_Emoji}", RGI_EMOJI).replace(/\\([pP])\{([\w=]+)\}|\\[^]|[[\]]/g, (text, p, name) => {
    if (text.length === 1) inClass = text === "[";
    if (!p) return text;
    return inClass && !nests ? ranges(build, name, p === "P") : `[${ranges(build, name, p === "P")}]`;
  });
}

/** @type {(build: Build, pattern: string | RegExp, flags?: string) => RegExp} */
function regExp(build, pattern, flags = undefined) {
  if (typeof pattern !== "string" || !/[uv]/.test(flags ?? "")) return new RegExp(pattern, flags);
  const key = `${flags}/${pattern}`;
  const source = expanded.get(key) ?? expand(build, pattern, String(flags).includes("v"));
  expanded.set(key, source);
  return new RegExp(source, flags);
}

/**
 * Tools sort names and word their messages with these. Dates and numbers stay out: a wrong one could reach a page.
 * @param {Build} build
 */
function intl(build) {
  return {
    Collator: class {
      /** @type {(a: string, b: string) => number} */
      compare;
      /** @param {unknown} [_] @param {{ numeric?: boolean, sensitivity?: string }} [options] */
      constructor(_, { numeric = false, sensitivity = "variant" } = {}) {
        /** @type {(text: string) => string} */
        const key = (text) => String(text).toLowerCase().replace(/\d+/g, (n) => (numeric ? n.padStart(20, "0") : n));
        /** @type {(a: string, b: string) => number} */
        const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
        this.compare = (a, b) => order(key(a), key(b)) || (/variant|case/.test(sensitivity) ? order(b, a) : 0);
      }
    },
    ListFormat: class {
      /** @param {unknown} [_] @param {{ type?: string }} [options] */
      constructor(_, options) {
        this.word = options?.type === "disjunction" ? "or" : "and";
      }
      /** @param {Iterable<string>} items */
      format([...items]) {
        if (items.length < 3) return items.join(` ${this.word} `);
        return `${items.slice(0, -1).join(", ")}, ${this.word} ${items.at(-1)}`;
      }
    },
    Segmenter: class {
      /** @param {unknown} [_] @param {{ granularity?: string }} [options] */
      constructor(_, options) {
        this.granularity = options?.granularity ?? "grapheme";
      }
      /** @param {string} input */
      segment(input) {
        if (this.granularity !== "grapheme") throw new RangeError("biu's Intl.Segmenter knows only graphemes.");
        return [...input.matchAll(regExp(build, GRAPHEME, "gu"))].map(({ 0: segment, index }) => ({ segment, index, input }));
      }
    },
  };
}

/** @param {Build} build */
exports.install = (build) => {
  // Not an arrow function: scripts call it with new, too.
  const biu$RegExp = function (/** @type {string | RegExp} */ pattern, /** @type {string | undefined} */ flags) {
    return regExp(build, pattern, flags);
  };
  Object.assign(globalThis, { biu$RegExp });
};

/**
 * Waits for the first package that Node.js loads itself: a bundled hook may take any Intl for a whole one.
 * @param {Build} build
 */
exports.installIntl = (build) => Object.assign(globalThis, { Intl: globalThis.Intl ?? intl(build) });

/** @type {(build: Build, script: string) => string} */
exports.supported = (build, script) => {
  /** @type {[start: number, end: number, replacement: string][]} */
  const edits = /\\[pP]\{/.test(script) ? build.ask("biu:regexes", script) : [];
  let text = "";
  let copied = 0;
  for (const [start, end, replacement] of edits) {
    text += script.slice(copied, start) + replacement;
    copied = end;
  }
  return text + script.slice(copied);
};
