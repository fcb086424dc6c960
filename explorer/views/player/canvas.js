// One Bokeh figure on the page. Every map and chart is a Canvas, which draws the Shapes that it is given.
import { element } from "./dom.js";
import { documentFrom, embed, dispose, saveButtons } from "./saving.js";

export class Canvas {
  /** @param {any} bokeh @param {Config} config @param {() => void} onResize */
  constructor(bokeh, config, onResize) {
    this.bokeh = bokeh;
    this.doc = documentFrom(bokeh, config.canvas);
    this.plot = this.doc.roots()[0];
    this.figure = element("div.spanner-figure", { role: "img" });
    this.tools = saveButtons(bokeh, this.doc, this.figure);
    this.el = element("div.spanner-canvas", {}, this.figure, this.tools);
    this.width = this.height = 0;
    /** @type {any} */ this.view = null;
    this.views = embed(bokeh, this.doc, this.figure);
    this.views.then((views) => {
      [this.view] = views.roots;
      onResize();
    });
    this.sizes = new ResizeObserver(([{ contentRect }]) => {
      ({ width: this.width, height: this.height } = contentRect);
      onResize();
    });
    this.sizes.observe(this.figure);
  }

  get ready() {
    return this.view !== null && this.width > 0 && this.height > 0;
  }

  /** @returns {Window2D} */
  get window() {
    const { x_range: x, y_range: y } = this.plot;
    return { left: x.start, right: x.end, bottom: y.start, top: y.end, pixel: (x.end - x.start) / this.width };
  }

  /** @param {number} left @param {number} right @param {number} bottom @param {number} top */
  setWindow(left, right, bottom, top) {
    this.plot.x_range.setv({ start: left, end: right });
    this.plot.y_range.setv({ start: bottom, end: top });
  }

  /** What a screen reader calls the picture. Setting it at every frame would have it read again. @param {string} name */
  label(name) {
    if (this.figure.ariaLabel !== name) this.figure.ariaLabel = name;
  }

  /** Where a pointer is, in the picture's own units. @param {MouseEvent} event */
  locate(event) {
    const box = this.figure.getBoundingClientRect();
    const { left, right, bottom, top } = this.window;
    return [
      left + ((event.clientX - box.left) / box.width) * (right - left),
      top - ((event.clientY - box.top) / box.height) * (top - bottom),
    ];
  }

  /** @param {import("./shapes.js").Shapes} shapes */
  async draw(shapes) {
    for (const [name, data] of Object.entries(shapes.columns())) {
      const source = this.doc.get_model_by_name(name);
      // Without the check, Bokeh would first compare every point with the old ones.
      source.setv({ data }, { check_eq: false, sync: false });
    }
    // Left alone, Bokeh paints a frame or two later, which halves the rate of any motion.
    await Promise.all(this.view.computed_renderer_views.map((/** @type {any} */ each) => each.ready));
    this.view.paint();
  }

  async close() {
    this.sizes.disconnect();
    this.el.remove();
    dispose(this.bokeh, this.doc, await this.views);
  }
}
