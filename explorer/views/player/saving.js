// Puts a Bokeh document on the page, saves it as SVG or PNG, and frees it.
import { button, element } from "./dom.js";

const PNG_SCALE = 3;

/** @param {any} bokeh @param {string} json */
export function documentFrom(bokeh, json) {
  return bokeh.require("document").Document.from_json(JSON.parse(json));
}

/** @param {any} bokeh @param {any} doc @param {HTMLElement} where @returns {Promise<any>} its views */
export function embed(bokeh, doc, where) {
  return bokeh.require("embed/standalone").add_document_standalone(doc, where);
}

/** @param {any} bokeh @param {any} doc @param {any} views */
export function dispose(bokeh, doc, views) {
  views?.clear();
  // Its pending clean-up would keep the document, and through it the whole player.
  clearTimeout(doc._recompute_timer);
  const place = bokeh.documents.indexOf(doc);
  if (place >= 0) bokeh.documents.splice(place, 1);
}

/** A canvas cannot become SVG, so a copy is drawn as SVG off screen. @param {any} bokeh @param {any} doc @param {HTMLElement} like */
async function asSvg(bokeh, doc, like) {
  const copy = documentFrom(bokeh, doc.to_json_string());
  for (const each of copy.all_models) {
    if ("output_backend" in each) each.output_backend = "svg";
  }
  const stage = document.body.appendChild(element("div"));
  stage.style.cssText = `position:fixed;right:200%;top:0;width:${like.clientWidth}px;height:${like.clientHeight}px`;
  const idle = new Promise((resolve) => copy.idle.connect(resolve));
  const views = await embed(bokeh, copy, stage);
  await idle;
  const svg = await [...views.roots][0].export("svg").to_blob();
  dispose(bokeh, copy, views);
  stage.remove();
  return svg;
}

/** @param {Blob} svg */
async function asPng(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** @param {any} bokeh @param {any} doc @param {HTMLElement} figure */
export function saveButtons(bokeh, doc, figure) {
  /** @param {string} format */
  async function save(format) {
    const svg = await asSvg(bokeh, doc, figure);
    const href = URL.createObjectURL(format === "SVG" ? svg : await asPng(svg));
    element("a", { href, download: `figure.${format.toLowerCase()}` }).click();
  }

  const buttons = ["SVG", "PNG"].map((format) => button(format, `Save this figure as ${format}`, () => save(format)));
  return element("div.spanner-save", {}, ...buttons);
}
