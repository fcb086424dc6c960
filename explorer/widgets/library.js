// The loader that each widget of library.py carries. It gets the library (BokehJS and our modules) once for the page,
// from the kernel, because a classroom may have no network. Keep it small: a page can never unload a widget's copy.

// Milliseconds between a waiting widget's offers. The widget that fetches may be gone before its kernel answers.
const PATIENCE = 1000;

/**
 * Every waiting widget pings its kernel, and the first to get a reply fetches the library. So a busy kernel
 * holds up no other notebook, and however many widgets wait behind it, it sends the library once.
 * @param {any} model @param {AbortSignal} gone @returns {Promise<any>}
 */
function fetched(model, gone) {
  const page = /** @type {any} */ (window);
  const entry = ((page.spannerLibraries ??= {})[model.get("library")] ??= {});
  entry.loaded ??= new Promise((resolve) => (entry.resolve = resolve));
  if (entry.received) return entry.loaded;

  /** @param {any} message @param {BlobPart[]} buffers */
  function receive(message, buffers) {
    if (entry.received) return;
    if (message.kind === "library") {
      Object.assign(entry, { received: true, fetcher: null });
      entry.resolve(import(URL.createObjectURL(new Blob(buffers, { type: "text/javascript" }))));
    } else if (entry.fetcher && !entry.fetcher.aborted) {
      setTimeout(() => gone.aborted || receive(message, buffers), PATIENCE);
    } else {
      entry.fetcher = gone;
      model.send({ kind: "library" });
    }
  }

  model.on("msg:custom", receive);
  model.send({ kind: "ping" });
  return entry.loaded;
}

/** @param {{model: any, el: HTMLElement}} context */
function render({ model, el }) {
  const closing = new AbortController();
  const waiting = el.appendChild(document.createElement("div"));
  waiting.className = "spanner-loading";
  waiting.textContent = "Waiting for the kernel to draw…";
  fetched(model, closing.signal).then(({ default: { bokeh, renderers } }) => {
    if (!closing.signal.aborted) closing.signal.onabort = renderers[model.get("renderer")](bokeh, model, el);
  });
  return () => closing.abort();
}

export default { render };
