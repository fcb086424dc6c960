// One to four maps under one camera, so that they pan and zoom together.
import { Brush } from "./brush.js";
import { button, element } from "./dom.js";
import { paintEdges, paintLit } from "./paint_edges.js";
import { paintLabels, paintVertices } from "./paint_labels.js";
import { paintClusterTree, paintLand, paintNodes, paintSigns } from "./paint_land.js";
import { subjectAt, vertexAt } from "./picking.js";
import { Sheet } from "./sheet.js";

const MARGIN = 0.085; // of the map's longer side, in all; land reaches beyond the vertices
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
  /** @param {any} bokeh @param {Kit} kit @param {MapEvents} events */
  constructor(bokeh, kit, events) {
    this.makeSheet = () => new Sheet(bokeh, kit, events.changed);
    this.events = events;
    this.el = element("div.spanner-maps");
    /** @type {{sheet: Sheet, title: HTMLElement, shot?: Shot}[]} */ this.maps = [];
    /** @type {import("./theme.js").Theme | null} */ this.theme = null;
    /** The middle of the view, and how far it is zoomed in; null shows the whole. @type {number[] | null} */
    this.camera = null;
    this.aiming = false;
  }

  reset() {
    this.camera = null;
    this.events.changed();
  }

  /** The width of a pixel at which the whole map fits. @param {Sheet} sheet @param {Atlas} atlas */
  fitted(sheet, { extent: [width, height] }) {
    const rim = Math.min(RIM * (this.theme?.scale ?? 1), sheet.width / 2, sheet.height / 2);
    /** @param {number} side @param {number} pixels */
    const needed = (side, pixels) => Math.max((side + MARGIN) / pixels, side / (pixels - rim));
    return Math.max(needed(width, sheet.width), needed(height, sheet.height));
  }

  /** @param {number} factor */
  zoom(factor) {
    const { shot } = this.maps[0];
    const [x, y, zoom] = this.camera ?? [...(shot?.atlas.extent ?? []).map((side) => side / 2), 1];
    this.camera = [x, y, zoom * factor];
    this.events.changed();
  }

  /** @param {Sheet} sheet @param {Atlas} atlas */
  aim(sheet, atlas) {
    const [x, y, zoom] = this.camera ?? [atlas.extent[0] / 2, atlas.extent[1] / 2, 1];
    const half = this.fitted(sheet, atlas) / zoom / 2;
    // A finger on the whole map should scroll the page; there is nowhere to pan to.
    sheet.plot.toolbar.tools[0].active = this.camera !== null || !matchMedia("(pointer: coarse)").matches;
    this.aiming = true;
    sheet.frame(x - half * sheet.width, x + half * sheet.width, y - half * sheet.height, y + half * sheet.height);
    this.aiming = false;
  }

  add() {
    const map = {
      sheet: this.makeSheet(),
      title: element("div.spanner-map-title"),
      shot: /** @type {Shot | undefined} */ (undefined),
    };
    const { sheet } = map;
    sheet.tools.prepend(
      button("+", "Zoom in", () => this.zoom(1.6)),
      button("−", "Zoom out", () => this.zoom(1 / 1.6)),
      button("fit", "Show the whole map", () => this.reset()),
    );
    sheet.el.prepend(map.title);
    for (const range of [sheet.plot.x_range, sheet.plot.y_range]) {
      range.change.connect(() => {
        if (this.aiming || !map.shot) return;
        const { left, right, bottom, top, pixel } = sheet.window;
        this.camera = [(left + right) / 2, (bottom + top) / 2, this.fitted(sheet, map.shot.atlas) / pixel];
        this.events.changed();
      });
    }
    this.listen(map);
    this.maps.push(map);
    this.el.append(sheet.el);
  }

  /** @param {{sheet: Sheet, shot?: Shot}} map */
  listen(map) {
    const { sheet } = map;
    /** @param {MouseEvent} event */
    const subject = (event) => {
      const [x, y] = sheet.locate(event);
      return map.shot && this.theme ? subjectAt(this.theme, map.shot, sheet.window, x, y) : null;
    };
    sheet.figure.addEventListener("pointermove", (/** @type {PointerEvent} */ event) => {
      this.events.pointed(event.buttons || map.shot?.handles ? null : subject(event), event);
    });
    sheet.figure.addEventListener("pointerleave", () => this.events.pointed(null));
    /** @param {PointerEvent} down */
    const pressed = (down) => {
      const { shot } = map;
      if (!shot || down.button) return;
      const [x, y] = sheet.locate(down);
      const vertex = shot.handles ? vertexAt(shot, sheet.window, x, y, NEAR_HANDLE) : null;
      const ended = new AbortController();
      /** @param {PointerEvent} event */
      const slipped = (event) => Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > MOST_SLIP;
      if (vertex !== null) {
        // Bokeh would pan.
        down.stopPropagation();
        addEventListener(
          "pointermove",
          (event) => {
            if (slipped(event)) [shot.atlas.x[vertex], shot.atlas.y[vertex]] = sheet.locate(event);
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
          if (vertex !== null) this.events.edited({ vertex, to: slipped(up) ? sheet.locate(up) : null });
          else if (slipped(up)) return;
          else if (shot.handles) this.events.edited({ vertex, to: [x, y] });
          else this.events.tapped(subject(down));
        },
        { signal: ended.signal, capture: true },
      );
    };
    sheet.figure.addEventListener("pointerdown", pressed, { capture: true });
  }

  /** In as many columns as makes the maps largest. @param {number} count @param {Atlas} atlas */
  arrange(count, { extent: [width, height] }) {
    this.el.dataset.count = count;
    while (this.maps.length < count) this.add();
    while (this.maps.length > count) this.maps.pop()?.sheet.close();
    /** @param {number} columns */
    const size = (columns) =>
      Math.min(
        this.el.clientWidth / columns / (width + MARGIN),
        (this.el.clientHeight / Math.ceil(count / columns) - 20) / (height + MARGIN),
      );
    // Side by side is easier to compare, so it wins unless it is much smaller.
    const across = count === 3 && size(3) > size(2) ? 3 : 2;
    const columns = count === 1 || (this.el.closest("[data-narrow]") ? 1 : 1.4) * size(across) < size(1) ? 1 : across;
    this.el.style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
  }

  /** @param {import("./theme.js").Theme} theme @param {{shot: Shot, title: string}[]} shots @returns {Promise<boolean | null>} whether edges are left out; null if a map is not on the page yet */
  async paint(theme, shots) {
    this.theme = theme;
    this.arrange(shots.length, shots[0].shot.atlas);
    let thinned = false;
    const drawings = shots.map(({ shot, title }, at) => {
      const map = this.maps[at];
      map.shot = shot;
      if (map.title.textContent !== title) map.title.textContent = title;
      if (!map.sheet.ready) return null;
      this.aim(map.sheet, shot.atlas);
      const [brush, view] = [new Brush(theme), map.sheet.window];
      paintLand(brush, shot, view);
      paintClusterTree(brush, shot, view);
      thinned = paintEdges(brush, shot, view) || thinned;
      paintVertices(brush, shot, view);
      paintNodes(brush, shot, view);
      paintSigns(brush, shot, view);
      paintLit(brush, shot);
      paintLabels(brush, shot, view);
      return map.sheet.draw(brush);
    });
    await Promise.all(drawings);
    return drawings.includes(null) ? null : thinned;
  }

  close() {
    for (const { sheet } of this.maps.splice(0)) sheet.close();
  }
}
