// @ts-check
// Knows which components are versions of each other, and whether a new version can take over the old one's state.

/**
 * @typedef {{ $$typeof?: symbol, type?: Type, render?: Type, name?: string, prototype?: Record<string, unknown> }} Type
 * @typedef {{ key: string, hooks: (() => unknown)[] }} Signature which hooks a function calls
 *
 * @typedef {object} Family
 * @property {Type} latest as its module made it
 * @property {Type} current what is to be rendered in the place of any version
 * @property {boolean} [isUpdated]
 *
 * @typedef {{ updatedFamilies: Set<Family>, staleFamilies: Set<Family>, undo: () => void }} Changes stale ones lose their state
 */

/** @type {Map<string, Family>} */
const familiesByName = new Map();
/** @type {WeakMap<Type, Family>} */
export const familiesByType = new WeakMap();
/** @type {WeakMap<Type, Signature>} */
const signatures = new WeakMap();
/** @type {Map<Family, Type>} */
const newVersions = new Map();

/** @type {(value: unknown) => value is Type} */
const isWrapper = (value) => /^react\.(memo|forward_ref)$/.test(Object(value).$$typeof?.description);
/** @type {(value: unknown) => value is Type} */
const isType = (value) => typeof value === "function" || isWrapper(value);
/** @param {Type} type */
export const isClass = (type) => typeof type.prototype?.render === "function";

/** @type {(value: unknown, exportName: string) => value is Type} */
export function isComponent(value, exportName) {
  if (typeof value !== "function") return isWrapper(value);
  const hasMethods = value.prototype && Object.getOwnPropertyNames(value.prototype).length > 1;
  return isClass(value) || (!hasMethods && /^\p{Lu}/u.test(exportName === "default" ? value.name : exportName));
}

/**
 * @param {unknown} type
 * @param {string} name the same for each version
 * @param {boolean} isNewer false for one from a bundle
 * @param {Signature} [signature]
 */
export function register(type, name, isNewer, signature) {
  if (!isType(type) || familiesByType.has(type)) return;
  const known = familiesByName.get(name);
  const family = known ?? { latest: type, current: type };
  familiesByName.set(name, family);
  familiesByType.set(type, family);
  if (signature) signatures.set(type, signature);
  if (known && isNewer) newVersions.set(family, type);
  if (typeof type === "object") register(type.type ?? type.render, `${name} inner`, isNewer, signature);
}

/** @type {(type: Type, seen?: Set<Type>) => string} */
function fullSignature(type, seen = new Set()) {
  const signature = signatures.get(type);
  if (!signature || seen.has(type)) return "";
  seen.add(type);
  const inner = signature.hooks.map((get) => {
    try {
      const hook = get();
      return isType(hook) ? fullSignature(hook, seen) : "";
    } catch {
      return ""; // It is a local name.
    }
  });
  return `${signature.key}(${inner})`;
}

/**
 * Makes the versions that were registered since the last call the current ones.
 * @returns {Changes}
 */
export function takeChanges() {
  const before = [...newVersions.keys()].map((family) => ({ family, ...family }));
  /** @type {Changes} */
  const changes = {
    updatedFamilies: new Set(),
    staleFamilies: new Set(),
    undo: () => before.forEach(({ family, latest, current }) => Object.assign(family, { latest, current })),
  };
  for (const [family, type] of newVersions) {
    const { latest } = family;
    const keepsState = !isClass(latest) && !isClass(type) && latest.$$typeof === type.$$typeof && fullSignature(latest) === fullSignature(type);
    (keepsState ? changes.updatedFamilies : changes.staleFamilies).add(family);
    Object.assign(family, { latest: type, current: type, isUpdated: true });
  }
  newVersions.clear();
  return changes;
}

/** @param {unknown} type */
export function updatedFamily(type) {
  const family = familiesByType.get(/** @type {Type} */ (type));
  return family?.isUpdated ? family : undefined;
}
