// Paints clusters: as territories, as the nodes that they shrink into, and the signs on them.
import { between } from "./dom.js";
import { PAPER } from "./theme.js";

const MOST_NODES_DRAWN = 2500;

/** @param {Window2D} view @param {number} x @param {number} y */
export function inView(view, x, y) {
  return x >= view.left && x <= view.right && y >= view.bottom && y <= view.top;
}

/** The distance in pixels between neighbours, if so many things were spread evenly over the map. @param {MapState} state @param {Window2D} view @param {number} things */
export function elbowRoom({ basemap }, view, things) {
  return Math.sqrt(basemap.area / Math.max(1, things)) / view.pixel;
}

/** A `Size` of frames/looks.py, among so many things. @param {import("./theme.js").Theme} theme @param {MapState} state @param {Window2D} view @param {Size} size @param {number} things */
export function sized(theme, state, view, { share, least, most }, things) {
  return Math.min(most, Math.max(least, (share * elbowRoom(state, view, things)) / theme.scale));
}

/** From 0 to 1: how far the territories are too small to tell apart. They then fade, and the tree is drawn stronger. @param {Config} config @param {MapState} state @param {Window2D} view @param {Frame} frame */
export function blur({ style }, state, view, { land, groups }) {
  const seen = groups ?? land;
  if (!seen) return 0;
  // It rises over six pixels of spacing, so that a zoom has no jump.
  return Math.max(0, Math.min(1, (style.least_spacing_for_borders + 4 - elbowRoom(state, view, seen.node.length)) / 6));
}

/** By node, how far it fades: all but the subject do. @param {Config} config @param {MapState} state @param {Frame} frame @returns {(node: number) => number} */
function fading({ style }, { subject, answer }, { nodes, pale }, least = 0) {
  const lit = new Set(answer && answer.level === nodes?.level ? answer.clusters : []);
  if (subject?.kind === "cluster" && subject.level === nodes?.level) lit.add(subject.cluster);
  const rest = answer ? 0.62 : subject ? 0.45 : 0;
  return (node) => (nodes && lit.has(nodes.cluster[node]) ? 0 : Math.max(least, rest, pale?.[node] ? style.pale : 0));
}

/** Whether the groups of the frame before are becoming this frame's clusters. @param {MapState} state */
function melts({ from, frame, shrunk }) {
  return !shrunk && frame.former !== null && from?.groups?.x === frame.land?.x;
}

/** @param {import("./brush.js").Brush} brush @param {Land} land @param {number} width @param {number} alpha */
function paintBorders(brush, land, width, alpha) {
  const batch = brush.area(0, width, alpha);
  for (let territory = 0; territory < land.node.length; territory++) batch.rings(land, territory);
}

/** @param {import("./brush.js").Brush} brush @param {MapState} state @param {Window2D} view @param {Frame} frame @param {number} alpha */
function paintTerritories(brush, state, view, frame, alpha) {
  const { land, nodes, tones, groups, former } = frame;
  if (!land || !nodes || !tones) return;
  const { theme, config, style } = brush;
  const { x, y } = state.basemap;
  const widest = sized(theme, state, view, style.widest_border, x.length);
  /** @param {Land} of @param {Size} size */
  const gap = (of, size) => Math.min(widest, sized(theme, state, view, size, of.node.length));
  const bordered = elbowRoom(state, view, land.node.length) > style.least_spacing_for_borders;
  const width = bordered ? gap(land, groups ? style.cluster_border_in_group : style.cluster_border) : 0;
  const fade = fading(config, state, frame, style.pale * blur(config, state, view, frame));
  const batches = new Map();
  // Clusters too small for borders cannot be told from their groups, which are far cheaper to paint.
  const filled = groups && !bordered && !state.shrunk && !state.subject && !state.answer ? groups : land;
  const childOf = new Map(filled === land ? [] : Array.from(nodes.into, (group, node) => [group, node]));
  for (let territory = 0; territory < filled.node.length; territory++) {
    const node = childOf.get(filled.node[territory]) ?? filled.node[territory];
    const fill = tones[node] + fade(node);
    if (!batches.has(fill)) {
      batches.set(fill, brush.area(brush.theme.colour(tones[node], alpha, fade(node)), width, bordered ? alpha : 0));
    }
    batches.get(fill).rings(filled, territory, 1 - state.shrunk, nodes.x[node], nodes.y[node]);
  }
  const unshrunk = alpha * Math.max(0, 1 - 5 * state.shrunk);
  if (groups) paintBorders(brush, groups, gap(groups, style.group_border), unshrunk);
  if (former && elbowRoom(state, view, former.node.length) > style.least_spacing_for_borders) {
    const left = between(1, style.former_border_alpha, melts(state) ? state.t : 1);
    paintBorders(brush, former, style.former_border_width, unshrunk * left);
  }

  const span = sized(theme, state, view, style.bridge, x.length);
  for (let at = 0; at < nodes.bridges.length; at += 3) {
    const [u, v, node] = nodes.bridges.subarray(at, at + 3);
    brush.line(brush.theme.colour(PAPER, unshrunk), style.bridge_casing * span).segment(x[u], y[u], x[v], y[v]);
    brush.line(brush.theme.colour(tones[node], unshrunk, fade(node)), span).segment(x[u], y[u], x[v], y[v]);
  }
}

/** The old land fades over the new. @param {import("./brush.js").Brush} brush @param {MapState} state @param {Window2D} view */
export function paintLand(brush, state, view) {
  const { frame, from, t } = state;
  if (state.shrunk === 1) return;
  const same = from?.land?.x === frame.land?.x && from?.tones === frame.tones && from?.pale === frame.pale;
  paintTerritories(brush, state, view, frame, from && !from.land ? t : 1);
  if (from && !same && !melts(state)) paintTerritories(brush, state, view, from, 1 - t);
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

/** The cluster tree, with a band of colour along the edges that hold a group together. @param {import("./brush.js").Brush} brush @param {MapState} state @param {Window2D} view */
export function paintClusterTree(brush, state, view) {
  const { nodes, tones, linked } = state.frame;
  if (!nodes || !tones || !state.shrunk) return;
  const alpha = state.shrunk * (state.from?.nodes?.x === nodes.x ? 1 : state.t);
  const width = sized(brush.theme, state, view, brush.style.group_link, nodes.x.length);
  const faded = state.answer || state.subject ? brush.style.pale : 0;
  const halos = brush.config.colours.map((_, tone) => brush.line(brush.theme.colour(tone, alpha, faded), width));
  const tree = brush.stroke(brush.config.look.TREE, alpha);
  nodes.parent.forEach((above, node) => {
    if (above < 0) return;
    for (const batch of linked?.[node] ? [halos[tones[node]], tree] : [tree]) {
      batch.segment(nodes.x[above], nodes.y[above], nodes.x[node], nodes.y[node]);
    }
  });
}

/** In a merge, the old nodes travel to the new ones. @param {import("./brush.js").Brush} brush @param {MapState} state @param {Window2D} view */
export function paintNodes(brush, state, view) {
  const { frame, from, t } = state;
  if (!state.shrunk) return;
  const { theme, config } = brush;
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
      brush.mark(x, y, size(node) * grown, theme.colour(tones[node], 1, fade(node)), outline);
    }
  }
}

/** @param {import("./brush.js").Brush} brush @param {MapState} state @param {Window2D} view */
export function paintSigns(brush, state, view) {
  const { nodes, signs } = state.frame;
  if (!nodes || !signs || state.answer?.of_whole_run) return;
  const alpha = state.from?.signs === signs ? 1 : state.t;
  const scale = sized(brush.theme, state, view, brush.style.sign_scale, nodes.x.length);
  const signed = [...signs.keys()].filter((node) => signs[node] && inView(view, nodes.x[node], nodes.y[node]));
  const stride = Math.ceil(signed.length / MOST_NODES_DRAWN);
  for (const node of signed.filter((_, at) => at % stride === 0)) {
    const { marker, tone, size } = brush.config.marks[signs[node]];
    const [fill, outline] = [tone, PAPER].map((each) => brush.theme.colour(each, alpha));
    brush.mark(
      nodes.x[node],
      nodes.y[node],
      size * (signed.length < brush.style.few_signs ? 1 : scale),
      fill,
      scale > 0.5 ? outline : 0,
      marker,
    );
  }
}
