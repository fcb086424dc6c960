// The maps on show, one to four of them. They pan and zoom together. This file handles the pointer on them, and calls
// the paint_*.js functions, layer by layer.
import { Shapes } from "./shapes.js";
import { button, element } from "./dom.js";
import { paintEdges, paintLit } from "./paint_edges.js";
import { paintLabels, paintVertices } from "./paint_labels.js";
import { paintClusterTree, paintTerritories, paintNodes, paintSigns } from "./paint_clusters.js";
import { subjectAt, vertexAt } from "./picking.js";
import { Canvas } from "./canvas.js";

const RIM = 44; // pixels, in all, for the nodes and names at the edge
const NEAR_HANDLE = 8;
const MOST_SLIP = 4; // pixels that a tap may move

/**
 * @typedef {object} MapEvents
 * @property {() => void} changed
 * @property {(subject: Subject | null, event?: MouseEvent) => void} pointed
 * @property {(subject: Subject | null) => void} tapped
 * @property {NonNullable<Host["edit"]>} edited
 */

export class Maps {
  /** @param {any} bokeh @param {Config} config @param {MapEvents} events */
  constructor(bokeh, config, events) {
    this.makeCanvas = () => new Canvas(bokeh, config, events.changed);
    this.events = events;
    this.margin = config.style.map_margin;
    this.el = element("div.spanner-maps");
    /** @type {{canvas: Canvas, title: HTMLElement, state?: MapState}[]} */ this.maps = [];
    /** @type {import("./theme.js").Theme | null} */ this.theme = null;
    /** The middle of the view, and how far it is zoomed in; null shows the whole. @type {number[] | null} */
    this.camera = null;
    // True while this code moves the view, so that the move is not taken for the user's pan or zoom.
    this.aiming = false;
  }

  reset() {
    this.camera = null;
    this.events.changed();
  }

  /** The width of a pixel at which the whole map fits. @param {Canvas} canvas @param {Basemap} basemap */
  fitted(canvas, { extent: [width, height] }) {
    const rim = Math.min(RIM * (this.theme?.scale ?? 1), canvas.width / 2, canvas.height / 2);
    /** @param {number} side @param {number} pixels */
    const needed = (side, pixels) => Math.max((side + this.margin) / pixels, side / (pixels - rim));
    return Math.max(needed(width, canvas.width), needed(height, canvas.height));
  }

  /** @param {number} factor */
  zoom(factor) {
    const { state } = this.maps[0];
    const [x, y, zoom] = this.camera ?? [...(state?.basemap.extent ?? []).map((side) => side / 2), 1];
    this.camera = [x, y, zoom * factor];
    this.events.changed();
  }

  /** Points a canvas where the shared camera looks. @param {Canvas} canvas @param {Basemap} basemap */
  aim(canvas, basemap) {
    const [x, y, zoom] = this.camera ?? [basemap.extent[0] / 2, basemap.extent[1] / 2, 1];
    const half = this.fitted(canvas, basemap) / zoom / 2;
    // A finger on the whole map should scroll the page; there is nowhere to pan to.
    canvas.plot.toolbar.tools[0].active = this.camera !== null || !matchMedia("(pointer: coarse)").matches;
    this.aiming = true;
    canvas.setWindow(
      x - half * canvas.width,
      x + half * canvas.width,
      y - half * canvas.height,
      y + half * canvas.height,
    );
    this.aiming = false;
  }

  add() {
    const map = {
      canvas: this.makeCanvas(),
      title: element("div.spanner-map-title"),
      state: /** @type {MapState | undefined} */ (undefined),
    };
    const { canvas } = map;
    canvas.tools.prepend(
      button("+", "Zoom in", () => this.zoom(1.6)),
      button("−", "Zoom out", () => this.zoom(1 / 1.6)),
      button("fit", "Fit the whole map", () => this.reset()),
    );
    canvas.el.prepend(map.title);
    for (const range of [canvas.plot.x_range, canvas.plot.y_range]) {
      range.change.connect(() => {
        if (this.aiming || !map.state) return;
        const { left, right, bottom, top, pixel } = canvas.window;
        this.camera = [(left + right) / 2, (bottom + top) / 2, this.fitted(canvas, map.state.basemap) / pixel];
        this.events.changed();
      });
    }
    this.listen(map);
    this.maps.push(map);
    this.el.append(canvas.el);
  }

  /** @param {{canvas: Canvas, state?: MapState}} map */
  listen(map) {
    const { canvas } = map;
    /** @param {MouseEvent} event */
    const subject = (event) => {
      const [x, y] = canvas.locate(event);
      return map.state && this.theme ? subjectAt(this.theme, map.state, canvas.window, x, y) : null;
    };
    canvas.figure.addEventListener("pointermove", (/** @type {PointerEvent} */ event) => {
      this.events.pointed(event.buttons || map.state?.handles ? null : subject(event), event);
    });
    canvas.figure.addEventListener("pointerleave", () => this.events.pointed(null));
    /** @param {PointerEvent} down */
    const pressed = (down) => {
      const { state } = map;
      if (!state || down.button) return;
      const [x, y] = canvas.locate(down);
      const vertex = state.handles ? vertexAt(state, canvas.window, x, y, NEAR_HANDLE) : null;
      const ended = new AbortController();
      /** @param {PointerEvent} event */
      const slipped = (event) => Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > MOST_SLIP;
      if (vertex !== null) {
        // Bokeh would pan.
        down.stopPropagation();
        addEventListener(
          "pointermove",
          (event) => {
            if (slipped(event)) [state.basemap.x[vertex], state.basemap.y[vertex]] = canvas.locate(event);
            this.events.changed();
          },
          ended,
        );
      }
      addEventListener("pointercancel", () => ended.abort(), ended);
      addEventListener(
        "pointerup",
        (up) => {
          ended.abort();
          if (vertex !== null) this.events.edited({ vertex, to: slipped(up) ? canvas.locate(up) : null });
          else if (slipped(up)) return;
          else if (state.handles) this.events.edited({ vertex, to: [x, y] });
          else this.events.tapped(subject(down));
        },
        { signal: ended.signal, capture: true },
      );
    };
    canvas.figure.addEventListener("pointerdown", pressed, { capture: true });
  }

  /** In as many columns as makes the maps largest. @param {number} count @param {Basemap} basemap */
  arrange(count, { extent: [width, height] }) {
    this.el.dataset.count = count;
    while (this.maps.length < count) this.add();
    while (this.maps.length > count) this.maps.pop()?.canvas.close();
    /** @param {number} columns */
    const size = (columns) =>
      Math.min(
        this.el.clientWidth / columns / (width + this.margin),
        (this.el.clientHeight / Math.ceil(count / columns) - 20) / (height + this.margin),
      );
    // Side by side is easier to compare, so it wins unless it is much smaller.
    const across = count === 3 && size(3) > size(2) ? 3 : 2;
    const columns = count === 1 || (this.el.closest("[data-narrow]") ? 1 : 1.4) * size(across) < size(1) ? 1 : across;
    this.el.style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
  }

  /** @param {import("./theme.js").Theme} theme @param {{state: MapState, title: string}[]} states @returns {Promise<boolean | null>} whether edges are left out; null if a map is not on the page yet */
  async paint(theme, states) {
    this.theme = theme;
    this.arrange(states.length, states[0].state.basemap);
    let thinned = false;
    const drawings = states.map(({ state, title }, at) => {
      const map = this.maps[at];
      map.state = state;
      if (map.title.textContent !== title) map.title.textContent = title;
      map.canvas.label(`Map: ${title || state.frame.title}`);
      if (!map.canvas.ready) return null;
      this.aim(map.canvas, state.basemap);
      const [shapes, view] = [new Shapes(theme), map.canvas.window];
      paintTerritories(shapes, state, view);
      paintClusterTree(shapes, state, view);
      thinned = paintEdges(shapes, state, view) || thinned;
      paintVertices(shapes, state, view);
      paintNodes(shapes, state, view);
      paintSigns(shapes, state, view);
      paintLit(shapes, state);
      paintLabels(shapes, state, view);
      return map.canvas.draw(shapes);
    });
    await Promise.all(drawings);
    return drawings.includes(null) ? null : thinned;
  }

  close() {
    for (const { canvas } of this.maps.splice(0)) canvas.close();
  }
}
