// The browser's half of library.py. It is small, since a page can never unload the copy that each widget makes.
// The library comes from the kernel, because a classroom may have no network.

// Milliseconds between a waiting widget's offers. The widget that fetches may be gone before its kernel answers.
const PATIENCE = 1000;

/**
 * Every waiting widget asks its kernel for a word, and the first to get one fetches the library. So a busy kernel
 * holds up no other notebook, and however many widgets wait behind it, it sends the library once.
 * @param {any} model @param {AbortSignal} gone @returns {Promise<any>}
 */
function fetched(model, gone) {
  const page = /** @type {any} */ (window);
  const shelf = ((page.spannerLibraries ??= {})[model.get("library")] ??= {});
  shelf.loaded ??= new Promise((resolve) => (shelf.resolve = resolve));
  if (shelf.received) return shelf.loaded;

  /** @param {any} message @param {BlobPart[]} buffers */
  function receive(message, buffers) {
    if (shelf.received) return;
    if (message.kind === "library") {
      Object.assign(shelf, { received: true, fetcher: null });
      shelf.resolve(import(URL.createObjectURL(new Blob(buffers, { type: "text/javascript" }))));
    } else if (shelf.fetcher && !shelf.fetcher.aborted) {
      setTimeout(() => gone.aborted || receive(message, buffers), PATIENCE);
    } else {
      shelf.fetcher = gone;
      model.send({ kind: "library" });
    }
  }

  model.on("msg:custom", receive);
  model.send({ kind: "ping" });
  return shelf.loaded;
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
