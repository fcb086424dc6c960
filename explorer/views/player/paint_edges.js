// Paints a map's edges: the tree, the spanner so far, a frame's own edges, and those that an answer highlights.
// The numbers that stills share are in `style`, from frames/looks.py.
import { branchesInView, isLarge, legibleRows, touches } from "./detail.js";
import { between } from "./dom.js";
import { crowding, spacing } from "./paint_clusters.js";
import { BACKGROUND } from "./theme.js";

const MOST_EDGES_DRAWN = 2500; // of a layer, and in view: zooming in shows the rest
const MOST_WITH_CASING = 60; // up to this many wide lines get an outline in the background's colour
const FINE = 400; // a sample of a large input is drawn as if it had this many edges: thin, but not faint

/** @param {MapState} state @param {Window2D} view @param {Edges} edges @param {(row: number) => boolean} wanted */
function rowsInView(state, view, edges, wanted) {
  const { basemap } = state;
  const rows = [];
  for (let row = 0; row < edges.u.length && rows.length <= MOST_EDGES_DRAWN; row++) {
    if (touches(basemap, view, edges.u[row], edges.v[row]) && wanted(row)) rows.push(row);
  }
  if (rows.length <= MOST_EDGES_DRAWN) return { rows, thinned: rows.length > 0 && edges.left_out > 0 };
  const some = isLarge(basemap) ? legibleRows(state, view, edges, wanted, MOST_EDGES_DRAWN) : rows.slice(0, -1);
  return { rows: some, thinned: true };
}

/** @param {MapState} state @param {Window2D} view @param {Edges} edges */
export function ownRows(state, view, edges) {
  return rowsInView(state, view, edges, (row) => edges.look[row] > 0);
}

/** The edges kept before this frame's band: in its hierarchy alone, or in all of them in turn. @param {MapState} state @param {Window2D} view */
export function earlierRows(state, view) {
  const { basemap, frame, sigma, inOrder } = state;
  return rowsInView(state, view, basemap.kept, (row) => {
    const [level, owner] = [basemap.kept_level[row], basemap.kept_sigma[row]];
    if (level < frame.kept_under) return inOrder || owner === sigma || level === 0;
    return inOrder && level > 0 && level === frame.kept_under && frame.edges !== null && owner < sigma;
  });
}

/** An edge's ends, which follow its clusters as they shrink. @param {MapState} state @param {Frame} frame @param {Edges} edges @param {number} row */
export function endsOf({ basemap, shrunk }, { nodes }, edges, row) {
  const [u, v, a, b] = [edges.u[row], edges.v[row], edges.a?.[row] ?? -1, edges.b?.[row] ?? -1];
  const ends = [basemap.x[u], basemap.y[u], basemap.x[v], basemap.y[v]];
  const stays = nodes !== null && a >= 0 && b >= 0;
  if (!stays || !shrunk) return { ends, stays };
  const targets = [nodes.x[a], nodes.y[a], nodes.x[b], nodes.y[b]];
  return { ends: ends.map((value, at) => between(value, targets[at], shrunk)), stays };
}

/** @param {import("./shapes.js").Shapes} shapes @param {number} look @param {number} alpha @param {number[][]} segments */
function paintSegments(shapes, look, alpha, segments, fine = false) {
  if (alpha <= 0 || !segments.length) return;
  const { width, dash } = shapes.config.strokes[look];
  const among = Math.max(segments.length, fine ? FINE : 0);
  const cased = width > 2.5 && !dash.length && among <= MOST_WITH_CASING;
  const casing = cased ? [shapes.line(shapes.theme.colour(BACKGROUND, 0.8 * alpha), width + 2.5)] : [];
  for (const batch of [...casing, shapes.stroke(look, alpha, among)]) {
    for (const [x0, y0, x1, y1] of segments) batch.segment(x0, y0, x1, y1);
  }
}

/**
 * A frame's own edges. Those that look as they do in the frame before stay as they are; the others fade out or in,
 * and a lit one grows from one end.
 * @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view @param {Frame} frame @param {number} dim
 */
function paintOwn(shapes, state, view, frame, dim) {
  const { edges } = frame;
  if (!edges) return false;
  const { t, shrunk } = state;
  const leaving = frame === state.from;
  const other = (leaving ? state.frame : (state.from ?? frame)).edges;
  const sameEdges = other?.u === edges.u && (!shrunk || other.a === edges.a);
  const { rows, thinned } = ownRows(state, view, edges);
  const byLook = shapes.config.strokes.map(() => /** @type {Map<number, number[][]>} */ (new Map()));
  for (const row of rows) {
    const look = edges.look[row];
    const steady = sameEdges && other.look[row] === look;
    if (steady && leaving) continue;
    const { ends, stays } = endsOf(state, frame, edges, row);
    if (!steady && !leaving && look >= shapes.config.look.ARRIVING) {
      ends.splice(2, 2, between(ends[0], ends[2], t), between(ends[1], ends[3], t));
    }
    const alpha = dim * (steady ? 1 : leaving ? 1 - t : Math.min(1, 2 * t)) * (stays ? 1 : 1 - shrunk);
    if (!byLook[look].has(alpha)) byLook[look].set(alpha, []);
    byLook[look].get(alpha)?.push(ends);
  }
  const fine = thinned && isLarge(state.basemap);
  byLook.forEach((byAlpha, look) =>
    byAlpha.forEach((segments, alpha) => paintSegments(shapes, look, alpha, segments, fine)),
  );
  return thinned;
}

/** @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view @param {number} alpha @returns {boolean} whether twigs are left out */
function paintTree(shapes, { basemap, frame }, view, alpha) {
  if (!frame.tree) return false;
  const { x, y, parent } = basemap;
  const batch = shapes.stroke(
    frame.tree,
    alpha,
    frame.tree === shapes.config.look.TREE ? 1 : isLarge(basemap) ? FINE : x.length * shapes.style.tree_edges_counted,
  );
  const { vertices, thinned } = branchesInView(basemap, view);
  for (const vertex of vertices) batch.segment(x[parent[vertex]], y[parent[vertex]], x[vertex], y[vertex]);
  return thinned;
}

/** @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view @returns {boolean} whether edges are left out */
export function paintEdges(shapes, state, view) {
  const { basemap, frame, from, answer } = state;
  const { config, style } = shapes;
  const dim = answer?.of_whole_run
    ? 0
    : answer?.lines.length
      ? style.dimmed_alpha
      : state.subject?.kind === "edge"
        ? 0.45
        : 1;
  let thinned = false;
  if (state.shrunk < 1) {
    // A tree that fills every pixel would hide the territories.
    const sparseness = isLarge(basemap) ? 1 : Math.max(0.3, Math.min(1, spacing(state, view, basemap.x.length) / 7));
    const strength = Math.max(dim, 0.7) * (1 + crowding(config, state, view, frame)) * sparseness;
    thinned = paintTree(shapes, state, view, strength * (1 - state.shrunk));
    const earlier = earlierRows(state, view);
    const segments = earlier.rows.map((row) => endsOf(state, frame, basemap.kept, row).ends);
    // Where there are many, they must not hide the band's own edges.
    const quiet = segments.length > style.few_edges && frame.polygons ? style.earlier_alpha : 1;
    paintSegments(
      shapes,
      config.look.EARLIER,
      dim * quiet * (1 - state.shrunk),
      segments,
      earlier.thinned && isLarge(basemap),
    );
    thinned ||= earlier.thinned;
  }
  if (from) paintOwn(shapes, state, view, from, dim);
  return paintOwn(shapes, state, view, frame, dim) || thinned;
}

/** What an answer highlights, and the edge that is pointed at or chosen. @param {import("./shapes.js").Shapes} shapes @param {MapState} state */
export function paintLit(shapes, state) {
  const { basemap, frame, subject, answer } = state;
  const { look, tone } = shapes.config;
  const onGraph = answer?.of_whole_run ? 1 : 1 - state.shrunk;
  for (const { look, ends } of answer?.lines ?? []) {
    const segments = Array.from({ length: Math.min(ends.length / 4, MOST_EDGES_DRAWN) }, (_, row) => [
      ...ends.subarray(4 * row, 4 * row + 4),
    ]);
    paintSegments(shapes, look, onGraph, segments);
  }
  const stops = (onGraph && answer?.stops) || [];
  for (let at = 0; at < Math.min(stops.length, MOST_EDGES_DRAWN); at += 2) {
    shapes.mark(stops[at], stops[at + 1], stops.length > 60 ? 3 : 7, shapes.theme.colour(tone.FOREGROUND), 0);
  }
  if (subject?.kind !== "edge") return;
  const { u, v } = subject;
  const { edges } = frame;
  const row = edges?.u.findIndex((each, at) => each === u && edges.v[at] === v) ?? -1;
  const { ends, stays } =
    edges && row >= 0
      ? endsOf(state, frame, edges, row)
      : { ends: [basemap.x[u], basemap.y[u], basemap.x[v], basemap.y[v]], stays: false };
  const dashed = edges && row >= 0 && shapes.config.strokes[edges.look[row]].dash.length === 2;
  if (stays || !state.shrunk) paintSegments(shapes, dashed ? look.DROPPING : look.BOUGHT, 1, [ends]);
}
