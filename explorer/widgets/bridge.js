// The browser's half of bridge.py. Each view asks the kernel for the Bokeh document, and then applies its patches.
import { element } from "../views/player/dom.js";
import { documentFrom, embed, dispose, saveButtons } from "../views/player/saving.js";

/** @param {any} bokeh @param {any} model @param {HTMLElement} el */
export function renderPane(bokeh, model, el) {
  const view = Math.random().toString(36).slice(2);
  /** @type {any} */ let doc = null;
  /** @type {Promise<any> | null} */ let drawing = null;

  /** @param {any} message */
  function receive(message) {
    if (message.kind === "patch") doc?.apply_json_patch(JSON.parse(message.json));
    if (message.kind !== "document" || message.view !== view) return;
    const figure = element("div");
    doc = documentFrom(bokeh, message.json);
    el.replaceChildren(figure, saveButtons(bokeh, doc, figure));
    drawing = embed(bokeh, doc, figure);
  }

  model.on("msg:custom", receive);
  el.classList.add("spanner-pane");
  el.style.position = "relative";
  model.send({ kind: "document", view });

  return async () => {
    model.off("msg:custom", receive);
    el.replaceChildren();
    if (doc) dispose(bokeh, doc, await drawing);
    doc = drawing = null;
  };
}
