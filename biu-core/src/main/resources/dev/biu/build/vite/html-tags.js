// @ts-check
// Puts the tags that a transformIndexHtml hook describes into a page.
"use strict";

/** @typedef {import("./types").Loose} Loose */

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** The places to try for each `injectTo`, best first. Each matches the text before the place. */
const PLACES = {
  "head-prepend": [/^[^]*?<head(\s[^>]*)?>/i, /^[^]*?<html(\s[^>]*)?>/i, /^\s*<!doctype[^>]*>/i, /^/],
  head: [/^[^]*?(?=<\/head>)/i, /^[^]*?(?=<body[\s>])/i, /^\s*<!doctype[^>]*>/i, /^/],
  "body-prepend": [/^[^]*?<body(\s[^>]*)?>/i, /^[^]*?<\/head>/i, /^\s*<!doctype[^>]*>/i, /^/],
  body: [/^[^]*(?=<\/body>)/i, /^[^]*(?=<\/html>)/i, /^[^]*/],
};

/** @type {(tag: Loose) => string} */
function markup({ tag, attrs, children = "" }) {
  const attributes = Object.entries(attrs ?? {})
    .filter(([, value]) => value != null && value !== false)
    .map(([name, value]) =>
      value === true ? ` ${name}` : ` ${name}="${String(value).replace(/[&"<]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`,
    );
  const content = Array.isArray(children) ? children.map(markup).join("") : children;
  return `<${tag}${attributes.join("")}>${VOID.test(tag) ? "" : `${content}</${tag}>`}`;
}

/** @type {(html: string, tags: Loose[]) => string} */
exports.inject = (html, tags) =>
  Object.entries(PLACES).reduce((page, [name, places]) => {
    const own = tags.filter((tag) => (tag.injectTo ?? "head-prepend") === name);
    const at = places.map((place) => place.exec(page)).find(Boolean)?.[0].length;
    return page.slice(0, at) + own.map(markup).join("") + page.slice(at);
  }, html);
