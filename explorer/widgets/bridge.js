// The browser's half of bridge.py. Each view asks for what it lacks, and hears every patch.
const PNG_SCALE = 3;

// A canvas cannot become SVG, so a copy of the document is drawn as SVG off screen.
async function asSvg(bokeh, doc, width) {
  const copy = bokeh.require("document").Document.from_json(JSON.parse(doc.to_json_string()));
  for (const each of copy.all_models) {
    if ("output_backend" in each) each.output_backend = "svg";
  }
  const stage = document.body.appendChild(document.createElement("div"));
  stage.style.cssText = `position:fixed;left:${-2 * width}px;top:0;width:${width}px`;
  const idle = new Promise((resolve) => copy.idle.connect(resolve));
  const views = await bokeh.require("embed/standalone").add_document_standalone(copy, stage);
  await idle;
  const svg = await [...views.roots][0].export("svg").to_blob();
  forget(bokeh, copy, views);
  stage.remove();
  return svg;
}

async function asPng(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

async function save(bokeh, doc, width, format) {
  const svg = await asSvg(bokeh, doc, width);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(format === "svg" ? svg : await asPng(svg));
  link.download = `figure.${format}`;
  link.click();
}

// Bokeh waits a frame or two before it paints.
function afterNextPaint(work) {
  setTimeout(() => requestAnimationFrame(() => setTimeout(work)), 50);
}

function forget(bokeh, doc, views) {
  views?.clear();
  const place = bokeh?.documents.indexOf(doc) ?? -1;
  if (place >= 0) bokeh.documents.splice(place, 1);
}

function render({ model, el }) {
  const view = Math.random().toString(36).slice(2);
  const bokeh = () => window.Bokeh?.[model.get("bokeh_version")];
  const ask = (kind, details) => model.send({ kind, view, ...details });
  let doc = null;
  let drawing = null;
  let patches = [];

  function applyPatches() {
    for (const patch of patches.splice(0)) doc?.apply_json_patch(JSON.parse(patch));
  }

  function loadLibrary(bytes) {
    const script = document.createElement("script");
    script.textContent = new TextDecoder().decode(bytes);
    document.head.append(script);
    script.remove();
  }

  function report(change) {
    for (const event of change.events ?? [change]) {
      if (event.msg_data?.event_name === "tap") {
        const { origin, x, y } = event.msg_data;
        const pixel = (origin.x_range.end - origin.x_range.start) / origin.inner_width;
        ask("gesture", { id: origin.id, values: [x, y, pixel] });
        // A tooltip would cover the answer.
        for (const tool of bokeh().index.query((each) => each.model.type === "HoverTool")) tool._move_exit();
      } else if (event.sync !== false && event.attr === "data") {
        const { x, y } = event.model.data;
        ask("gesture", { id: event.model.id, values: [Array.from(x), Array.from(y)] });
      }
    }
  }

  function saveButtons() {
    const bar = document.createElement("div");
    bar.className = "spanner-save";
    for (const format of ["svg", "png"]) {
      const button = bar.appendChild(document.createElement("button"));
      button.textContent = format.toUpperCase();
      button.title = `Save this figure as ${button.textContent}`;
      button.onclick = () => save(bokeh(), doc, el.clientWidth, format);
    }
    return bar;
  }

  function receive(message, buffers) {
    if (message.kind === "patch") {
      patches.push(message.json);
      if (!model.get("gives_way")) applyPatches();
      else if (patches.length === 1) afterNextPaint(applyPatches);
    } else if (message.view === view && message.kind === "library") {
      if (!bokeh()) loadLibrary(buffers[0]);
      ask("document");
    } else if (message.view === view) {
      patches = [];
      doc = bokeh().require("document").Document.from_json(JSON.parse(message.json));
      doc.on_change(report);
      const figure = document.createElement("div");
      el.replaceChildren(figure, saveButtons());
      drawing = bokeh().require("embed/standalone").add_document_standalone(doc, figure);
    }
  }

  model.on("msg:custom", receive);
  el.classList.add("spanner-pane");
  el.textContent = "Waiting for the kernel to draw…";
  // The maps beside a pane that gives way are usually fetching the library already.
  const begin = () => ask(bokeh() ? "document" : "library");
  if (model.get("gives_way") && !bokeh()) setTimeout(begin, 500);
  else begin();

  return async () => {
    model.off("msg:custom", receive);
    forget(bokeh(), doc, await drawing);
  };
}

export default { render };
