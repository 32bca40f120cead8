// @ts-check
// Puts new versions of components into Preact's trees. The short names are those of its builds, in versions 10 and 11.
import { isClass, updatedFamily } from "./families.js";

/**
 * @typedef {{ __?: unknown, __H?: unknown[], __c?: unknown }} Hook its value, its dependencies, and an effect's clean-up
 * @typedef {{ constructor: unknown, __H?: { __: Hook[] } }} Instance
 * @typedef {{ type: unknown, __c?: Instance, __k?: (VNode | null)[] }} VNode
 *
 * @typedef {object} Preact
 * @property {{ vnode?: (node: VNode) => void, __?: (node: VNode, parent: { __k?: VNode }) => void }} options
 * @property {{ prototype: { forceUpdate: () => void } }} Component
 */

/** @type {Preact | undefined} */
let preact;
/** @type {Set<WeakRef<{ __k?: VNode }>>} */
const preactRoots = new Set();

export const hasPreact = () => preact !== undefined;

/** @param {Preact} given */
export function watchPreact(given) {
  if (preact) return;
  preact = given;
  const { options } = given;
  const { vnode, __: root } = options;
  const seen = new WeakSet();
  options.vnode = (node) => {
    node.type = updatedFamily(node.type)?.latest ?? node.type;
    vnode?.(node);
  };
  options.__ = (node, parent) => {
    if (parent && !seen.has(parent)) preactRoots.add(new WeakRef(parent));
    if (parent) seen.add(parent);
    root?.(node, parent);
  };
}

/** @param {import("./families.js").Changes} changes */
export function refreshPreact({ updatedFamilies, staleFamilies }) {
  /** @param {VNode | null | undefined} node */
  const visit = (node) => {
    if (!node) return;
    const family = updatedFamily(node.type);
    const instance = node.__c;
    if (family && instance && (updatedFamilies.has(family) || staleFamilies.has(family))) {
      node.type = instance.constructor = family.latest;
      if (isClass(family.latest)) Object.setPrototypeOf(instance, family.latest.prototype ?? null);
      for (const hook of instance.__H?.__ ?? []) {
        if (staleFamilies.has(family) && typeof hook.__c === "function") hook.__c();
        // Effects and memos run again. A ref is a memo too, but it is state.
        if (!Object.hasOwn(Object(hook.__), "current")) hook.__H = undefined;
      }
      if (staleFamilies.has(family)) instance.__H = undefined;
      preact?.Component.prototype.forceUpdate.call(instance);
    }
    node.__k?.forEach(visit);
  };
  for (const root of preactRoots) {
    if (!root.deref()) preactRoots.delete(root);
    visit(root.deref()?.__k);
  }
}
