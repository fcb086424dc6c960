// Collects the areas, lines, marks and texts of one picture, as columns for the four data sources of a Canvas.
// Bokeh's cost is by the row, so shapes of one style share a row, with a NaN between them.
import { BACKGROUND } from "./theme.js";

// The canvas slows down on one huge path.
const MOST_POINTS_IN_A_ROW = 200;

/** Shapes of one style. */
class Batch {
  /** @param {Record<string, any>} style */
  constructor(style) {
    this.style = style;
    /** @type {number[][]} */ this.xs = [];
    /** @type {number[][]} */ this.ys = [];
  }

  /** The row to add points to. */
  openRow() {
    if (!this.xs.length || this.xs[this.xs.length - 1].length > MOST_POINTS_IN_A_ROW) {
      this.xs.push([]);
      this.ys.push([]);
    }
    return [this.xs[this.xs.length - 1], this.ys[this.ys.length - 1]];
  }

  /** @param {number} x0 @param {number} y0 @param {number} x1 @param {number} y1 */
  segment(x0, y0, x1, y1) {
    const [xs, ys] = this.openRow();
    const last = xs.length - 2;
    // A segment that goes on from the last one continues its line, and its dashes.
    if (xs[last] === x0 && ys[last] === y0) {
      xs.splice(-1, 1, x1, NaN);
      ys.splice(-1, 1, y1, NaN);
    } else {
      xs.push(x0, x1, NaN);
      ys.push(y0, y1, NaN);
    }
  }

  /** @param {number} left @param {number} bottom @param {number} right @param {number} top */
  box(left, bottom, right, top) {
    const [xs, ys] = this.openRow();
    xs.push(left, right, right, left, left, NaN);
    ys.push(bottom, bottom, top, top, bottom, NaN);
  }

  /** A territory, at that size about the point (x, y). @param {Polygons} polygons @param {number} territory */
  rings(polygons, territory, size = 1, x = 0, y = 0) {
    const [xs, ys] = this.openRow();
    for (let at = polygons.start[territory]; at < polygons.start[territory + 1]; at++) {
      xs.push(x + (polygons.x[at] - x) * size);
      ys.push(y + (polygons.y[at] - y) * size);
    }
  }
}

/** @param {Record<string, any>[]} rows @param {string[]} names */
function asColumns(rows, names) {
  return Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])]));
}

/** @param {Batch[]} batches */
function asRows(batches) {
  return batches.flatMap(({ style, xs, ys }) => xs.map((row, at) => ({ ...style, xs: row, ys: ys[at] })));
}

/** Widths and sizes are given at the usual size of type, and grow with it. Later marks lie over earlier ones. */
export class Shapes {
  /** @param {import("./theme.js").Theme} theme */
  constructor(theme) {
    this.theme = theme;
    this.config = theme.config;
    this.style = theme.config.style;
    /** @type {Batch[]} */ this.areas = [];
    /** @type {Batch[]} */ this.lines = [];
    /** @type {Record<string, any>[]} */ this.marks = [];
    /** @type {Record<string, any>[]} */ this.texts = [];
  }

  /** Starts a batch of filled areas. Their border is a gap, in the background's colour. @param {number} fill @param {number} width */
  area(fill, width, borderAlpha = 1) {
    const border = this.theme.colour(BACKGROUND, borderAlpha);
    this.areas.push(new Batch({ fill, colour: border, width: width * this.theme.scale }));
    return this.areas[this.areas.length - 1];
  }

  /** @param {number} colour @param {number} width @param {number[]} dash */
  line(colour, width, dash = []) {
    width *= this.theme.scale;
    const pattern = dash
      .map((part) => Math.max(1, Math.round(part * Math.max(width, this.style.least_dash_unit))))
      .join(" ");
    this.lines.push(new Batch({ colour, width, dash: pattern || "solid" }));
    return this.lines[this.lines.length - 1];
  }

  /** Starts a batch of lines for this many `edges` of one look. The more there are, the finer they are drawn. @param {number} look */
  stroke(look, alpha = 1, edges = 1) {
    const { style } = this;
    const stroke = this.config.strokes[look];
    const thinned = Math.min(1, (style.few_edges / Math.max(1, edges)) ** style.thinning);
    const width = Math.max(1 / this.theme.scale, edges > style.most_wide_lines ? 0 : stroke.width * thinned);
    const faint =
      stroke.dash.length && stroke.tone !== this.config.tone.ACCENT
        ? thinned ** style.dashed_fading
        : Math.min(1, style.solid_boost * thinned ** style.solid_fading);
    return this.line(this.theme.colour(stroke.tone, stroke.alpha * alpha * faint), width, stroke.dash);
  }

  /** @param {number} x @param {number} y @param {number} size @param {number} fill @param {number} colour */
  mark(x, y, size, fill, colour, marker = "circle") {
    this.marks.push({ x, y, size: size * this.theme.scale, fill, colour, marker });
  }

  /** @param {number} x @param {number} y @param {string} text @param {number} colour */
  text(x, y, text, colour, { align = "center", size = 12, fill = 0, border = 0, bold = false } = {}) {
    const type = { size: `${Math.round(size * this.theme.scale)}px`, style: bold ? "bold" : "normal" };
    this.texts.push({ x, y, text, colour, align, fill, border, ...type });
  }

  columns() {
    return {
      areas: asColumns(asRows(this.areas), ["xs", "ys", "fill", "colour", "width"]),
      lines: asColumns(asRows(this.lines), ["xs", "ys", "colour", "width", "dash"]),
      marks: asColumns(this.marks, ["x", "y", "size", "fill", "colour", "marker"]),
      texts: asColumns(this.texts, ["x", "y", "text", "colour", "align", "fill", "border", "size", "style"]),
    };
  }
}
