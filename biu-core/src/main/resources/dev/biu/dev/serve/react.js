// @ts-check
// React Fast Refresh. React's development build does the work, for whoever holds the hook of its developer tools.
import { familiesByType, isClass, updatedFamily } from "./families.js";

/**
 * @typedef {{ type: unknown, child?: Fiber, sibling?: Fiber }} Fiber
 * @typedef {{ current: Fiber & { memoizedState?: { element?: unknown } } }} Root
 *
 * @typedef {object} Renderer
 * @property {(resolve: typeof updatedFamily) => void} setRefreshHandler
 * @property {(root: Root, changes: import("./families.js").Changes) => void} scheduleRefresh
 * @property {(root: Root, element: unknown) => void} scheduleRoot
 */

/** @type {Map<number, Renderer>} */
const renderers = new Map();
/** @type {Map<Root, { renderer: Renderer | undefined, element: unknown, hasFailed?: boolean }>} */
const reactRoots = new Map();
/** @type {((error: unknown) => void) | undefined} */
let onRenderError;
/** @type {{ changes: import("./families.js").Changes, until: number } | undefined} */
let lastRefresh;

/** How long React may hold back a tree that it has rendered already, as when a chunk has just come. */
const HELD_BACK_MILLIS = 5000;

export const hasReact = () => renderers.size > 0;

/**
 * Must run before React does.
 * @param {() => void} onCrash called when an error has emptied a root
 */
export function watchReact(onCrash) {
  const hook = Reflect.get(window, "__REACT_DEVTOOLS_GLOBAL_HOOK__") ?? { renderers: new Map(), supportsFiber: true };
  Reflect.set(window, "__REACT_DEVTOOLS_GLOBAL_HOOK__", hook);
  const { inject, onScheduleFiberRoot, onCommitFiberRoot } = hook;
  let count = 0;
  hook.onCommitFiberUnmount ??= () => {};
  hook.inject = (/** @type {Renderer} */ renderer) => {
    const id = inject ? inject.call(hook, renderer) : ++count;
    if (typeof renderer.scheduleRefresh === "function") renderers.set(id, renderer);
    return id;
  };
  /** @type {(id: number, root: Root, element: unknown) => void} */
  hook.onScheduleFiberRoot = (id, root, element) => {
    reactRoots.set(root, { renderer: renderers.get(id), element });
    onScheduleFiberRoot?.call(hook, id, root, element);
  };
  /** @type {(id: number, root: Root, priority: unknown, didError: boolean) => void} */
  hook.onCommitFiberRoot = (id, root, priority, didError) => {
    const shown = root.current.memoizedState?.element;
    const element = shown ?? reactRoots.get(root)?.element;
    if (shown || didError) reactRoots.set(root, { renderer: renderers.get(id), element, hasFailed: !shown });
    else reactRoots.delete(root);
    if (!shown && didError) onCrash();
    const { changes, until = 0 } = lastRefresh ?? {};
    if (changes && performance.now() < until && hasOldVersion(root.current)) {
      lastRefresh = undefined;
      queueMicrotask(() => renderers.get(id)?.scheduleRefresh(root, changes));
    }
    onCommitFiberRoot?.call(hook, id, root, priority, didError);
  };
}

/** @type {(first: Fiber | undefined) => boolean} */
function hasOldVersion(first) {
  for (let fiber = first; fiber; fiber = fiber.sibling) {
    const family = typeof fiber.type === "function" ? updatedFamily(fiber.type) : undefined;
    if ((family && fiber.type !== family.current) || hasOldVersion(fiber.child)) return true;
  }
  return false;
}

/**
 * React renders once more after an error before it gives the tree up. If the old versions are back by then, no state is lost.
 * @param {import("./families.js").Changes} changes
 * @param {(error: unknown) => void} report
 * @param {boolean} followsChunk whether the old versions have only just been loaded
 */
export function refreshReact(changes, report, followsChunk) {
  if (!hasReact()) return;
  for (const family of [...changes.updatedFamilies, ...changes.staleFamilies]) {
    if (typeof family.current !== "function" || isClass(family.current)) continue;
    family.current = new Proxy(family.current, { apply: guarded });
    familiesByType.set(family.current, family);
  }
  renderers.forEach((renderer) => renderer.setRefreshHandler(updatedFamily));
  onRenderError = (error) => (changes.undo(), report(error));
  lastRefresh = undefined;
  try {
    for (const [root, { renderer, element, hasFailed }] of [...reactRoots]) {
      if (hasFailed) renderer?.scheduleRoot(root, element);
      else renderer?.scheduleRefresh(root, changes);
    }
  } finally {
    onRenderError = undefined;
    if (followsChunk) lastRefresh = { changes, until: performance.now() + HELD_BACK_MILLIS };
  }
}

/** @type {(component: Function, self: unknown, given: unknown[]) => unknown} */
function guarded(component, self, given) {
  try {
    return Reflect.apply(component, self, given);
  } catch (error) {
    // Suspense throws too, and React calls a component without props to learn where it is written.
    if (given.length > 0 && error instanceof Error && !error.message.startsWith("Suspense Exception")) onRenderError?.(error);
    throw error;
  }
}
