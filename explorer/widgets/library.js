// BokehJS comes from the kernel, since a classroom may have no network. One widget fetches it for the whole page.

// After this many milliseconds a widget asks its own kernel, in case the first one's is busy or gone.
const PATIENCE = 4000;

/** @param {any} model @param {string} view @returns {Promise<any>} */
export async function bokehFor(model, view) {
  const page = /** @type {any} */ (window);
  const loaded = () => page.Bokeh?.[model.get("bokeh_version")];
  if (!loaded() && page.spannerLibrary) {
    await Promise.race([page.spannerLibrary, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
  }
  if (loaded()) return loaded();
  page.spannerLibrary = new Promise((resolve) => {
    /** @param {any} message @param {DataView[]} buffers */
    function receive(message, buffers) {
      if (message.kind !== "library" || message.view !== view) return;
      model.off("msg:custom", receive);
      if (!loaded()) {
        const script = document.createElement("script");
        script.textContent = new TextDecoder().decode(buffers[0]);
        document.head.append(script);
        script.remove();
      }
      resolve(loaded());
    }
    model.on("msg:custom", receive);
    model.send({ kind: "library", view });
  });
  return page.spannerLibrary;
}
