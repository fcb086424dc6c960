// Paints a map's vertices, their names where there is room, and badges: the boxed labels that a frame or answer adds.
import { crowding, inView, sized } from "./paint_clusters.js";
import { BACKGROUND } from "./theme.js";

const MOST_DOTS = 1100;
const MOST_NAMES = 90;
const LETTER_WIDTH = 0.6; // in ems, in the canvas's font

/** The space that labels have taken, in pixels. */
class LabelPlacer {
  /** @param {Window2D} view @param {import("./theme.js").Theme} theme */
  constructor(view, theme) {
    this.view = view;
    this.theme = theme;
    /** @type {number[][]} */ this.taken = [];
  }

  /** Reserves the first free place for a label, trying each of `lifts`. Returns its middle, or null. @param {number} x @param {number} y @param {string} text @param {number} size @param {number[]} lifts */
  claim(x, y, text, size, lifts) {
    const { left, right, bottom, top, pixel } = this.view;
    const { style } = this.theme.config;
    const ems = [(LETTER_WIDTH * text.length) / 2 + style.label_padding, style.label_half_height];
    const half = ems.map((each) => each * size * this.theme.scale * pixel);
    x = Math.max(left + half[0], Math.min(right - half[0], x));
    for (const lift of lifts) {
      const middle = Math.max(bottom + half[1], Math.min(top - half[1], y + 2 * lift * half[1]));
      if (
        this.taken.every(
          ([a, b, wide, tall]) => Math.abs(a - x) > wide + half[0] || Math.abs(b - middle) > tall + half[1],
        )
      ) {
        this.taken.push([x, middle, ...half]);
        return [x, middle];
      }
    }
    return null;
  }
}

/** @param {MapState} state @param {Window2D} view */
export function verticesInView({ basemap: { x, y } }, view) {
  const seen = [];
  for (let vertex = 0; vertex < x.length && seen.length <= MOST_DOTS; vertex++) {
    if (inView(view, x[vertex], y[vertex])) seen.push(vertex);
  }
  return seen.length > MOST_DOTS ? [] : seen;
}

/** @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view */
export function paintVertices(shapes, state, view) {
  const {
    basemap: { x, y },
    frame: { dots },
  } = state;
  const { theme, config } = shapes;
  if (state.shrunk === 1) return;
  const seen = verticesInView(state, view);
  // A very short line with round ends is a dot, and far cheaper than a marker.
  const hair = view.pixel / 50;
  const size = sized(theme, state, view, shapes.style.vertex_dot, x.length);
  const batch = shapes.line(
    theme.colour(config.tone.FOREGROUND, (seen.length > 200 ? 0.55 : 0.8) * (1 - state.shrunk)),
    size,
  );
  for (const vertex of seen) batch.segment(x[vertex], y[vertex], x[vertex] + hair, y[vertex]);
  if (dots) {
    const virtual = shapes.line(theme.colour(config.tone.ACCENT, state.t), dots.length > 800 ? 2 : 3.6);
    for (let at = 0; at < dots.length; at += 2) virtual.segment(dots[at], dots[at + 1], dots[at] + hair, dots[at + 1]);
  }
  for (const vertex of state.handles ? seen : [])
    shapes.mark(x[vertex], y[vertex], 14, 0, theme.colour(config.tone.ACCENT));
}

/** @param {import("./shapes.js").Shapes} shapes @param {MapState} state @param {Window2D} view */
export function paintLabels(shapes, state, view) {
  const { basemap, frame, answer } = state;
  const { theme, config, style } = shapes;
  const room = new LabelPlacer(view, theme);
  const alpha = state.from?.badges[0]?.text === frame.badges[0]?.text ? 1 : state.t;
  const [ink, fill] = [theme.colour(config.tone.FOREGROUND, alpha), theme.colour(BACKGROUND, 0.92 * alpha)];
  for (const { x, y, text, tone } of answer
    ? answer.badges
    : crowding(config, state, view, frame)
      ? []
      : frame.badges) {
    const lifts = state.shrunk || answer || !frame.polygons ? style.lifts_beside : style.lifts_on_territory;
    // Bold type takes about the room of the next size up.
    const place = inView(view, x, y) && room.claim(x, y, text, style.badge_size + 1, lifts);
    const look =
      tone === config.tone.GOLD || tone === config.tone.PURPLE
        ? { fill: theme.colour(tone, alpha, style.badge_fade), border: theme.colour(tone, alpha) }
        : { fill, border: ink };
    if (place) shapes.text(place[0], place[1], text, ink, { size: style.badge_size, bold: true, ...look });
  }

  const seen = state.shrunk ? [] : verticesInView(state, view);
  const { numbered } = basemap;
  if (seen.length > (numbered ? style.most_numbered_among : style.most_named_among)) return;
  const quiet = { size: style.name_size, fill: theme.colour(BACKGROUND, numbered ? 0 : 0.6) };
  const most = seen.length > 100 ? 28 : MOST_NAMES;
  for (const vertex of seen.sort((a, b) => basemap.degree[b] - basemap.degree[a])) {
    const name = basemap.names?.[vertex] ?? String(vertex);
    const text = name.length > style.longest_name ? `${name.slice(0, style.longest_name - 1)}…` : name;
    const place =
      room.taken.length < most && room.claim(basemap.x[vertex], basemap.y[vertex], text, quiet.size, style.name_lifts);
    if (place) shapes.text(place[0], place[1], text, theme.colour(config.tone.FOREGROUND, 0.85), quiet);
  }
}
