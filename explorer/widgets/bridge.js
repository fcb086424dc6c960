// The browser's half of bridge.py. Each view asks for what it lacks, and hears every patch.
function render({ model, el }) {
  const view = Math.random().toString(36).slice(2);
  const bokeh = () => window.Bokeh?.[model.get("bokeh_version")];
  const ask = (kind, details) => model.send({ kind, view, ...details });
  let doc = null;
  let drawing = null;

  function loadLibrary(bytes) {
    const script = document.createElement("script");
    script.textContent = new TextDecoder().decode(bytes);
    document.head.append(script);
    script.remove();
  }

  function reportSelections(change) {
    for (const event of change.events ?? [change]) {
      if (event.sync !== false && event.attr === "indices") {
        ask("selection", { id: event.model.id, indices: Array.from(event.model.indices) });
      }
    }
  }

  function receive(message, buffers) {
    if (message.kind === "patch") {
      doc?.apply_json_patch(JSON.parse(message.json));
    } else if (message.view === view && message.kind === "library") {
      if (!bokeh()) loadLibrary(buffers[0]);
      ask("document");
    } else if (message.view === view) {
      doc = bokeh().require("document").Document.from_json(JSON.parse(message.json));
      doc.on_change(reportSelections);
      el.textContent = "";
      drawing = bokeh().require("embed/standalone").add_document_standalone(doc, el);
    }
  }

  model.on("msg:custom", receive);
  el.textContent = "Waiting for the kernel to draw…";
  ask(bokeh() ? "document" : "library");

  return async () => {
    model.off("msg:custom", receive);
    (await drawing)?.clear();
    const place = bokeh()?.documents.indexOf(doc) ?? -1;
    if (place >= 0) bokeh().documents.splice(place, 1);
  };
}

export default { render };
