// Level of detail: chooses which edges of a large input to draw, so that each zoom shows what the eye can tell apart.
import { spacing, inView } from "./paint_clusters.js";

const MOST_VERTICES_IN_FULL = 15_000;
// In pixels.
const SHORTEST_EDGE = 2;
const SMALLEST_BRANCH = 16;
const ROOM_FOR_TWIGS = 5; // the spacing of vertices from which even the smallest branches are drawn
const MOST_COVERED = 0.15; // the part of the view that one layer of edges may cover

/** @type {WeakMap<Basemap, Float32Array>} */ const branchSizes = new WeakMap();

/** @param {Basemap} basemap */
export function isLarge(basemap) {
  return basemap.x.length > MOST_VERTICES_IN_FULL;
}

/** Whether the box round two vertices meets the view. @param {Basemap} basemap @param {Window2D} view @param {number} u @param {number} v */
export function touches({ x, y }, view, u, v) {
  const beside = Math.max(x[u], x[v]) < view.left || Math.min(x[u], x[v]) > view.right;
  return !beside && Math.max(y[u], y[v]) >= view.bottom && Math.min(y[u], y[v]) <= view.top;
}

/** @param {Window2D} view */
function pixelsIn({ left, right, bottom, top, pixel }) {
  return ((right - left) * (top - bottom)) / pixel ** 2;
}

/**
 * Of too many edges, the first that have an end in view and are long enough to see, until they would blot the map.
 * Once the vertices can be told apart, only the edges that leave the view are held to that.
 * @param {MapState} state @param {Window2D} view @param {Edges} edges @param {(row: number) => boolean} wanted @param {number} most
 */
export function legibleRows(state, view, edges, wanted, most) {
  const { x, y } = state.basemap;
  const roomy = spacing(state, view, x.length) > ROOM_FOR_TWIGS;
  const rows = [];
  let pixelsLeft = MOST_COVERED * pixelsIn(view);
  for (let row = 0; row < edges.u.length && (roomy ? rows.length < most : pixelsLeft > 0); row++) {
    const u = edges.u[row];
    const v = edges.v[row];
    const endsInView = Number(inView(view, x[u], y[u])) + Number(inView(view, x[v], y[v]));
    const length = Math.min(Math.abs(x[u] - x[v]) + Math.abs(y[u] - y[v]), view.right - view.left) / view.pixel;
    const free = roomy && endsInView === 2;
    if (!endsInView || length < SHORTEST_EDGE || (pixelsLeft <= 0 && !free) || !wanted(row)) continue;
    rows.push(row);
    pixelsLeft -= free ? 0 : length;
  }
  return rows;
}

/** By vertex, the longer side of the box round its subtree and its parent. @param {Basemap} basemap */
function measureBranches({ x, y, parent }) {
  const [left, right, bottom, top] = [x, x, y, y].map((column) => Float32Array.from(column));
  const [children, sizes] = [new Int32Array(x.length), new Float32Array(x.length)];
  parent.forEach((above) => children[above]++);
  // A root is its own child, so it never becomes ready.
  const ready = [...children.keys()].filter((vertex) => !children[vertex]);
  for (const vertex of ready) {
    const above = parent[vertex];
    const across = Math.max(right[vertex], x[above]) - Math.min(left[vertex], x[above]);
    sizes[vertex] = Math.max(across, Math.max(top[vertex], y[above]) - Math.min(bottom[vertex], y[above]));
    for (const least of [left, bottom]) least[above] = Math.min(least[above], least[vertex]);
    for (const most of [right, top]) most[above] = Math.max(most[above], most[vertex]);
    if (!--children[above]) ready.push(above);
  }
  return sizes;
}

/**
 * The vertices whose edges to their parents are drawn. A crowded tree is drawn as rivers are on a map: the main
 * branches first, and the twigs on zooming in.
 * @param {Basemap} basemap @param {Window2D} view
 */
export function branchesInView(basemap, view) {
  const seen = /** @type {number[]} */ ([]);
  basemap.parent.forEach(
    (above, vertex) => above !== vertex && touches(basemap, view, above, vertex) && seen.push(vertex),
  );
  if (!isLarge(basemap) || seen.length * ROOM_FOR_TWIGS ** 2 < pixelsIn(view))
    return { vertices: seen, thinned: false };
  const sizes = branchSizes.get(basemap) ?? measureBranches(basemap);
  branchSizes.set(basemap, sizes);
  const vertices = seen.filter((vertex) => sizes[vertex] >= SMALLEST_BRANCH * view.pixel);
  return { vertices, thinned: vertices.length < seen.length };
}
