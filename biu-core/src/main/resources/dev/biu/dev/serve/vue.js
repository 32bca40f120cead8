// @ts-check
// Hands new versions of components to the runtime for hot updates that Vue's development build has.

/** @typedef {{ __hmrId?: string, __vccOpts?: VueComponent, __cssModules?: object, render?: Function }} VueComponent */

/**
 * Each compiled component calls this.
 * @param {import("./modules.js").Context} hot
 * @param {VueComponent} component
 * @param {string} id
 * @param {string} script a digest of all but its template and styles
 * @param {(error: unknown) => void} report
 */
export function acceptVue(hot, component, id, script, report) {
  const runtime = Reflect.get(window, "__VUE_HMR_RUNTIME__");
  if (!runtime) return;
  const options = component.__vccOpts ?? component;
  options.__hmrId = id;
  runtime.createRecord(id, component);
  const first = (hot.data.first ??= options);
  hot.data.latest = { component, options, script };
  hot.accept((/** @type {unknown} */ _, /** @type {boolean} */ keepsImports) => {
    const next = /** @type {{ component: VueComponent, options: VueComponent, script: string }} */ (hot.data.latest);
    const { render, __cssModules } = next.options;
    if (!keepsImports || next.script !== script || !render) return void runtime.reload(id, next.component);
    if (__cssModules) Object.assign(Object(first), { __cssModules });
    // Vue keeps an error in this render to the console.
    runtime.rerender(id, /** @this {unknown} */ function (/** @type {unknown[]} */ ...given) {
      try {
        return render.apply(this, given);
      } catch (error) {
        report(error);
        throw error;
      }
    });
  });
}
