// @ts-check
// The patterns by which plugins say which modules they want.
"use strict";

const path = require("node:path");
const process = require("node:process");

/** @typedef {import("./types").Loose} Loose */
/** @typedef {import("./types").Pattern} Pattern */
/** @typedef {import("./types").Patterns} Patterns */

const GLOB_PART = /\*\*\/|\*\*|[@?+*]\(|\[[^\]]+\]|[^]/g;

/** @type {(file: string) => string} */
const slashed = (file) => path.normalize(file).replaceAll("\\", "/");

/** @type {<T>(value: T | T[] | null | undefined) => T[]} */
const listed = (value) => (Array.isArray(value) ? value : value == null ? [] : [value]);

/** @type {(text: string) => string} */
const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** @param {string} glob */
function globSource(glob) {
  /** @type {string[]} */
  const closers = [];
  return glob.replace(GLOB_PART, (part) => {
    if (part === "{" || part.endsWith("(")) {
      closers.push(/^[?+*]/.test(part) ? `)${part[0]}` : ")");
      return "(?:";
    }
    if (closers.length > 0 && "})".includes(part)) return String(closers.pop());
    if (closers.length > 0 && ",|".includes(part)) return "|";
    if (part.length > 2 && part[0] === "[") return part.replace("[!", "[^");
    return { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" }[part] ?? literal(part);
  });
}

/** @type {(pattern: Pattern, base: string | false) => RegExp} */
function idPattern(pattern, base) {
  if (typeof pattern !== "string") return pattern;
  if (base === false || pattern.startsWith("**") || path.isAbsolute(pattern)) {
    return new RegExp(`^${globSource(slashed(pattern))}$`);
  }
  const [, up, rest] = /^((?:\.\.\/)*)(.*)$/s.exec(slashed(pattern)) ?? [];
  return new RegExp(`^${literal(slashed(path.resolve(base, up)))}/${globSource(rest)}$`);
}

/** @type {(include: Patterns, exclude: Patterns, compile: (pattern: Pattern) => RegExp) => (text: string) => boolean} */
function matcher(include, exclude, compile) {
  const [wanted, unwanted] = [include, exclude].map((patterns) => listed(patterns).map(compile));
  // Unlike test, search keeps no state in a regex with the flag g.
  return (text) =>
    unwanted.every((regex) => text.search(regex) < 0) &&
    (wanted.length === 0 || wanted.some((regex) => text.search(regex) >= 0));
}

/** @type {(include?: Patterns, exclude?: Patterns, options?: Loose) => (id: unknown) => boolean} */
function createFilter(include, exclude, options) {
  const base = options?.resolve === false ? false : path.resolve(process.cwd(), options?.resolve ?? "");
  const matches = matcher(include, exclude, (pattern) => idPattern(pattern, base));
  return (id) => typeof id === "string" && !id.includes("\0") && matches(id.replaceAll("\\", "/"));
}

/** @type {(filter: any) => [Patterns, Patterns]} */
const sides = (filter) =>
  filter?.constructor === Object ? [filter.include, filter.exclude] : [filter, undefined];

/**
 * Compiles the `filter` of a hook.
 * @type {(filter: Loose | undefined) => { id: (id: string) => boolean, code: (code: string) => boolean }}
 */
const hookFilter = (filter) => ({
  id: matcher(...sides(filter?.id), (pattern) => idPattern(pattern, process.cwd())),
  code: matcher(...sides(filter?.code), (text) => (typeof text === "string" ? new RegExp(literal(text)) : text)),
});

module.exports = { createFilter, hookFilter, listed, literal, sides, slashed };
