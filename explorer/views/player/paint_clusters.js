// Paints a map's clusters: as territories (coloured regions), or as the nodes of the cluster graph; and their signs.
// The numbers that stills share are in `style`, from frames/looks.py.
import { between } from "./dom.js";
import { BACKGROUND } from "./theme.js";

const MOST_NODES_DRAWN = 2500;

/** @param {Window2D} view @param {number} x @param {number} y */
export function inView(view, x, y) {
  return x >= view.left && x <= view.right && y >= view.bottom && y <= view.top;
}

/** The distance in pixels between neighbours, if so many things were spread evenly over the map. @param {MapState} state @param {Window2D} view @param {number} things */
export function spacing({ basemap }, view, things) {
  return Math.sqrt(basemap.area / Math.max(1, things)) / view.pixel;
}

/** A `Size` of frames/looks.py, among so many things. @param {import("./theme.js").Theme} theme @param {MapState} state @param {Window2D} view @param {Size} size @param {number} things */
export function sized(theme, state, view, { share, least, most }, things) {
  return Math.min(most, Math.max(least, (share * spacing(state, view, things)) / theme.scale));
}

/** From 0 to 1: how far the territories are too small to tell apart. They then fade, and the tree is drawn stronger. @param {Config} config @param {MapState} state @param {Window2D} view @param {Frame} frame */
export function crowding({ style }, state, view, { polygons, groups }) {
  const seen = groups ?? polygons;
  if (!seen) return 0;
  // It rises over six pixels of spacing, so that a zoom has no jump.
  return Math.max(0, Math.min(1, (style.least_spacing_for_borders + 4 - spacing(state, view, seen.node.length)) / 6));
}

/** By node, how far it fades: all but the subject do. @param {Config} config @param {MapState} state @param {Frame} frame @returns {(node: number) => number} */
function fading({ style }, { subject, answer }, { nodes, pale }, least = 0) {
  const lit = new Set(answer && answer.level === nodes?.level ? answer.clusters : []);
  if (subject?.kind === "cluster" && subject.level === nodes?.level) lit.add(subject.cluster);
  const rest = answer ? 0.62 : subject ? 0.45 : 0;
  return (node) => (nodes && lit.has(nodes.cluster[node]) ? 0 : Math.max(least, rest, pale?.[node] ? style.pale : 0));
}

/** Whether the groups of the frame before are becoming this frame's clusters. @param {MapState} state */
function merges({ from, frame, shrunk }) {
  return !shrunk && frame.former !== null && from?.groups?.x === frame.polygons?.x;
}

/** @param {import("./shapes.js").Shapes} shapes @param {Polygons} polygons @param {number} width @param {number} alpha */
function paintBorders(shapes, polygons, width, alpha) {
  const batch = shapes.area(0, width, alpha);
  for (let territory = 0; territory < polygons.node.length; territory++) batch.rings(polygons, territory);
}

/** @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view @param {Frame} frame @param {number} alpha */
function paintPolygons(shapes, state, view, frame, alpha) {
  const { polygons, nodes, tones, groups, former } = frame;
  if (!polygons || !nodes || !tones) return;
  const { theme, config, style } = shapes;
  const { x, y } = state.basemap;
  const widest = sized(theme, state, view, style.widest_border, x.length);
  /** @param {Polygons} of @param {Size} size */
  const gap = (of, size) => Math.min(widest, sized(theme, state, view, size, of.node.length));
  const bordered = spacing(state, view, polygons.node.length) > style.least_spacing_for_borders;
  const width = bordered ? gap(polygons, groups ? style.cluster_border_in_group : style.cluster_border) : 0;
  const fade = fading(config, state, frame, style.pale * crowding(config, state, view, frame));
  const batches = new Map();
  // Clusters too small for borders cannot be told from their groups, which are far cheaper to paint.
  const filled = groups && !bordered && !state.shrunk && !state.subject && !state.answer ? groups : polygons;
  const childOf = new Map(filled === polygons ? [] : Array.from(nodes.into, (group, node) => [group, node]));
  for (let territory = 0; territory < filled.node.length; territory++) {
    const node = childOf.get(filled.node[territory]) ?? filled.node[territory];
    const fill = tones[node] + fade(node);
    if (!batches.has(fill)) {
      batches.set(fill, shapes.area(shapes.theme.colour(tones[node], alpha, fade(node)), width, bordered ? alpha : 0));
    }
    batches.get(fill).rings(filled, territory, 1 - state.shrunk, nodes.x[node], nodes.y[node]);
  }
  const unshrunk = alpha * Math.max(0, 1 - 5 * state.shrunk);
  if (groups) paintBorders(shapes, groups, gap(groups, style.group_border), unshrunk);
  if (former && spacing(state, view, former.node.length) > style.least_spacing_for_borders) {
    const left = between(1, style.former_border_alpha, merges(state) ? state.t : 1);
    paintBorders(shapes, former, style.former_border_width, unshrunk * left);
  }

  const span = sized(theme, state, view, style.bridge, x.length);
  for (let at = 0; at < nodes.bridges.length; at += 3) {
    const [u, v, node] = nodes.bridges.subarray(at, at + 3);
    shapes.line(shapes.theme.colour(BACKGROUND, unshrunk), style.bridge_casing * span).segment(x[u], y[u], x[v], y[v]);
    shapes.line(shapes.theme.colour(tones[node], unshrunk, fade(node)), span).segment(x[u], y[u], x[v], y[v]);
  }
}

/** During a move, the old territories fade out over the new. @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view */
export function paintTerritories(shapes, state, view) {
  const { frame, from, t } = state;
  if (state.shrunk === 1) return;
  const same = from?.polygons?.x === frame.polygons?.x && from?.tones === frame.tones && from?.pale === frame.pale;
  paintPolygons(shapes, state, view, frame, from && !from.polygons ? t : 1);
  if (from && !same && !merges(state)) paintPolygons(shapes, state, view, from, 1 - t);
}

/** By node, its diameter in pixels at the usual size of type: its area is its potential. @param {import("./theme.js").Theme} theme @param {MapState} state @param {Window2D} view @param {Nodes} nodes */
export function nodeSizes(theme, state, view, nodes) {
  const most = [...nodes.potential].reduce((a, b) => Math.max(a, b), 0) || 1;
  const { style } = theme.config;
  const largest = sized(theme, state, view, style.largest_node, nodes.x.length);
  return (/** @type {number} */ node) =>
    Math.max(style.smallest_node, largest * Math.sqrt(nodes.potential[node] / most));
}

/** @param {Nodes} nodes @param {Window2D} view */
function nodesInView(nodes, view) {
  const seen = [...nodes.x.keys()].filter((node) => inView(view, nodes.x[node], nodes.y[node]));
  const stride = Math.ceil(seen.length / MOST_NODES_DRAWN);
  return seen.filter((_, at) => at % stride === 0);
}

/** The cluster tree, with a band of colour along the edges that hold a group together. @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view */
export function paintClusterTree(shapes, state, view) {
  const { nodes, tones, linked } = state.frame;
  if (!nodes || !tones || !state.shrunk) return;
  const alpha = state.shrunk * (state.from?.nodes?.x === nodes.x ? 1 : state.t);
  const width = sized(shapes.theme, state, view, shapes.style.group_link, nodes.x.length);
  const faded = state.answer || state.subject ? shapes.style.pale : 0;
  const halos = shapes.config.colours.map((_, tone) => shapes.line(shapes.theme.colour(tone, alpha, faded), width));
  const tree = shapes.stroke(shapes.config.look.TREE, alpha);
  nodes.parent.forEach((above, node) => {
    if (above < 0) return;
    for (const batch of linked?.[node] ? [halos[tones[node]], tree] : [tree]) {
      batch.segment(nodes.x[above], nodes.y[above], nodes.x[node], nodes.y[node]);
    }
  });
}

/** In a merge, the old nodes travel to the new ones. @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view */
export function paintNodes(shapes, state, view) {
  const { frame, from, t } = state;
  if (!state.shrunk) return;
  const { theme, config } = shapes;
  const changing = from && from.nodes?.x !== frame.nodes?.x;
  const target = changing && from.nodes?.level === (frame.nodes?.level ?? 0) - 1 ? frame.nodes : null;
  for (const each of changing ? [from, frame] : [frame]) {
    const { nodes, tones } = each;
    if (!nodes || !tones) continue;
    const grown = state.shrunk * (!changing ? 1 : each === frame ? t : 1 - t * t);
    const [size, fade] = [nodeSizes(theme, state, view, nodes), fading(config, state, each)];
    for (const node of nodesInView(nodes, view)) {
      let [x, y] = [nodes.x[node], nodes.y[node]];
      if (target && each === from) {
        [x, y] = [between(x, target.x[nodes.into[node]], t), between(y, target.y[nodes.into[node]], t)];
      }
      const outline = size(node) > 5 ? theme.colour(config.tone.GREY, 1, fade(node)) : 0;
      shapes.mark(x, y, size(node) * grown, theme.colour(tones[node], 1, fade(node)), outline);
    }
  }
}

/** @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view */
export function paintSigns(shapes, state, view) {
  const { nodes, signs } = state.frame;
  if (!nodes || !signs || state.answer?.of_whole_run) return;
  const alpha = state.from?.signs === signs ? 1 : state.t;
  const scale = sized(shapes.theme, state, view, shapes.style.sign_scale, nodes.x.length);
  const signed = [...signs.keys()].filter((node) => signs[node] && inView(view, nodes.x[node], nodes.y[node]));
  const stride = Math.ceil(signed.length / MOST_NODES_DRAWN);
  for (const node of signed.filter((_, at) => at % stride === 0)) {
    const { marker, tone, size } = shapes.config.marks[signs[node]];
    const [fill, outline] = [tone, BACKGROUND].map((each) => shapes.theme.colour(each, alpha));
    shapes.mark(
      nodes.x[node],
      nodes.y[node],
      size * (signed.length < shapes.style.few_signs ? 1 : scale),
      fill,
      scale > 0.5 ? outline : 0,
      marker,
    );
  }
}
