// Finds the edge, vertex or cluster under a point of a map, and writes its tooltip.
import { amount, count } from "./dom.js";
import { earlierRows, endsOf, ownRows } from "./paint_edges.js";
import { verticesInView } from "./paint_labels.js";
import { nodeSizes } from "./paint_clusters.js";

// How near a pointer must be, in pixels.
const NEAR_VERTEX = 5;
const NEAR_EDGE = 6;
// Among many edges a pointer is always near one, and must be on it.
const ON_EDGE = 1.5;
const FEW_EDGES = 150;

/** @param {Basemap} basemap @param {number} vertex */
function nameOf(basemap, vertex) {
  return basemap.names?.[vertex] ?? String(vertex);
}

/** @param {number} x @param {number} y @param {number[]} ends */
function distanceTo(x, y, [x0, y0, x1, y1]) {
  const [across, up] = [x1 - x0, y1 - y0];
  const part = Math.max(0, Math.min(1, ((x - x0) * across + (y - y0) * up) / (across ** 2 + up ** 2 || 1)));
  return Math.hypot(x0 + part * across - x, y0 + part * up - y);
}

/** The item of least distance, if that is within reach. @param {Iterable<number>} items @param {(item: number) => number} distance @param {number} reach */
function nearest(items, distance, reach) {
  let best = null;
  for (const item of items) {
    const far = distance(item);
    if (far <= reach) [best, reach] = [item, far];
  }
  return best;
}

/** @param {Polygons} polygons @param {number} x @param {number} y */
function nodeOwning(polygons, x, y) {
  for (let territory = 0; territory < polygons.node.length; territory++) {
    let inside = false;
    for (let at = polygons.start[territory], first = at; at < polygons.start[territory + 1]; at++) {
      if (Number.isNaN(polygons.x[at])) {
        first = at + 1;
        continue;
      }
      const next = Number.isNaN(polygons.x[at + 1]) ? first : at + 1;
      if (polygons.y[at] > y === polygons.y[next] > y) continue;
      const crossing =
        polygons.x[at] +
        ((y - polygons.y[at]) / (polygons.y[next] - polygons.y[at])) * (polygons.x[next] - polygons.x[at]);
      if (crossing > x) inside = !inside;
    }
    if (inside) return polygons.node[territory];
  }
  return null;
}

/** @param {MapState} state @param {Window2D} view @param {number} x @param {number} y @param {number} reach */
export function vertexAt({ basemap }, view, x, y, reach) {
  return nearest(
    basemap.x.keys(),
    (vertex) => Math.hypot(basemap.x[vertex] - x, basemap.y[vertex] - y),
    reach * view.pixel,
  );
}

/** @param {Config} config @param {Frame} frame @param {Nodes} nodes @param {number} node @returns {Subject} */
export function clusterSubject(config, frame, nodes, node, vertexName = "") {
  const lines = [
    vertexName,
    `cluster ${nodes.cluster[node]} of level ${nodes.level}`,
    `potential ${amount(nodes.potential[node])}`,
  ];
  if (nodes.degree && nodes.part && nodes.step && nodes.released && frame.level === nodes.level && frame.edges) {
    lines.push(`${config.parts[nodes.part[node]]}, with ${count(nodes.degree[node])} of the band's edges`);
    lines.push(`grouped in ${config.steps[nodes.step[node]]}; its group releases ${amount(nodes.released[node])}`);
  }
  return { kind: "cluster", level: nodes.level, cluster: nodes.cluster[node], tip: lines.filter(Boolean).join("\n") };
}

/** @param {Config} config @param {Basemap} basemap @param {Edges} edges @param {number} row @returns {Subject} */
export function edgeSubject(config, basemap, edges, row) {
  const [u, v] = [edges.u[row], edges.v[row]];
  const fate = edges.fate ? `\n${config.fates[edges.fate[row]]}` : "";
  return {
    kind: "edge",
    u,
    v,
    tip: `edge ${nameOf(basemap, u)} – ${nameOf(basemap, v)}\nweight ${amount(edges.weight[row])}${fate}`,
  };
}

/** @param {import("./theme.js").Theme} theme @param {MapState} state @param {Window2D} view @param {number} x @param {number} y @returns {Subject | null} */
export function subjectAt(theme, state, view, x, y) {
  const { basemap, frame } = state;
  const { config, scale } = theme;
  const { nodes, polygons, edges } = frame;

  /** @param {Edges} layer @param {number[]} rows @param {number} reach */
  function edgeAmong(layer, rows, reach) {
    const distance = (/** @type {number} */ row) => {
      const { ends, stays } = endsOf(state, frame, layer, row);
      return state.shrunk && !stays ? Infinity : distanceTo(x, y, ends);
    };
    const row = nearest(rows, distance, (rows.length > FEW_EDGES && polygons ? ON_EDGE : reach) * scale * view.pixel);
    return row === null ? null : edgeSubject(config, basemap, layer, row);
  }

  const own = edges && edgeAmong(edges, ownRows(state, view, edges).rows, NEAR_EDGE);
  if (state.shrunk && nodes) {
    const size = nodeSizes(theme, state, view, nodes);
    const beyondRim = (/** @type {number} */ node) =>
      Math.hypot(nodes.x[node] - x, nodes.y[node] - y) / view.pixel / scale - size(node) / 2;
    const node = nearest(nodes.x.keys(), beyondRim, 3);
    return node === null ? own : clusterSubject(config, frame, nodes, node);
  }

  const vertex = vertexAt(state, view, x, y, NEAR_VERTEX * scale);
  const [atX, atY] = vertex === null ? [x, y] : [basemap.x[vertex], basemap.y[vertex]];
  const node = polygons && nodeOwning(polygons, atX, atY);
  const name = vertex === null ? "" : `vertex ${nameOf(basemap, vertex)}`;
  const cluster = nodes && node !== null ? clusterSubject(config, frame, nodes, node, name) : null;
  if (vertex !== null && !(own && basemap.x.length > FEW_EDGES))
    return cluster ?? { kind: "cluster", level: 0, cluster: -1, tip: name };
  const edge = own ?? edgeAmong(basemap.kept, earlierRows(state, view).rows, NEAR_EDGE / 2);
  if (edge) return edge;

  // The tree runs through every territory, so it answers only where it leaves room for them.
  const seen = verticesInView(state, view).length;
  const along = (/** @type {number} */ v) =>
    distanceTo(x, y, [basemap.x[v], basemap.y[v], basemap.x[basemap.parent[v]], basemap.y[basemap.parent[v]]]);
  const child =
    frame.tree && (!polygons || (seen && seen < FEW_EDGES))
      ? nearest(basemap.x.keys(), along, (polygons ? ON_EDGE : NEAR_EDGE) * view.pixel)
      : null;
  if (child === null || basemap.parent[child] === child) return cluster;
  const v = basemap.parent[child];
  return {
    kind: "edge",
    u: child,
    v,
    tip: `edge ${nameOf(basemap, child)} – ${nameOf(basemap, v)}\n${config.fates[0]}`,
  };
}
