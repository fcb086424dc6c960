// The browser's half of bridge.py. Each view asks for the document, and hears every patch.
import { element } from "../views/player/dom.js";
import { documentFrom, embed, forget, saveButtons } from "../views/player/saving.js";
import { bokehFor } from "./library.js";

/** @param {{model: any, el: HTMLElement}} context */
function render({ model, el }) {
  const view = Math.random().toString(36).slice(2);
  /** @type {any} */ let bokeh = null;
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
  el.textContent = "Waiting for the kernel to draw…";
  bokehFor(model, view).then((library) => {
    bokeh = library;
    model.send({ kind: "document", view });
  });

  return async () => {
    model.off("msg:custom", receive);
    if (doc) forget(bokeh, doc, await drawing);
  };
}

export default { render };
