// Draws the chart of the open tab, and finds the box under the pointer. It knows no chart by name: each is data, a
// `Chart` of frames/frame.py.
import { Shapes } from "./shapes.js";
import { element } from "./dom.js";
import { keyItems } from "./key.js";
import { Canvas } from "./canvas.js";

/** @typedef {{level: number, sigma: number, cluster: number, tip: string}} Box */

/**
 * What a chart highlights at this moment, by the rule that it names. `Chart` in frames/frame.py describes the rules.
 * @param {Config} config @param {Chart | undefined} chart @param {MapState} state
 * @returns {{reached?: number, band?: number[], level?: number, cluster?: number}}
 */
function highlighted({ stage }, chart, { frame, sigma, subject, answer }) {
  switch (chart?.highlight) {
    case "levels reached":
      return { reached: frame.stage < stage.BAND ? 0 : frame.level };
    case "band":
      return frame.edges && frame.stage < stage.RESULT ? { band: [frame.level, sigma] } : {};
    case "clusters":
      if (subject?.kind === "cluster") return { level: subject.level, cluster: subject.cluster };
      if (answer?.clusters.length) return { level: answer.level, cluster: answer.clusters[0] };
      // While clusters are grouped, the map has the colours of the next level.
      return { level: (frame.nodes?.level ?? 0) + Number(Boolean(frame.groups)) };
    default:
      return {};
  }
}

export class Charts {
  /** @param {any} bokeh @param {Config} config @param {{changed(): void, pointed(box: Box | null, event?: MouseEvent): void, tapped(box: Box): void}} events */
  constructor(bokeh, config, events) {
    // What was last painted from. The maps repaint far more often than a chart changes.
    /** @type {unknown[]} */ this.painted = [];
    this.canvas = new Canvas(bokeh, config, () => {
      this.painted = [];
      events.changed();
    });
    this.canvas.plot.toolbar.tools = [];
    this.canvas.setWindow(0, 1, 0, 1);
    this.title = element("div.spanner-chart-title");
    this.key = element("div.spanner-key");
    this.note = element("div.spanner-note");
    this.el = element("div.spanner-chart", {}, this.title, this.canvas.el, this.key, this.note);
    /** @type {Chart | undefined} */ this.chart = undefined;
    this.canvas.figure.onpointermove = (/** @type {MouseEvent} */ event) => events.pointed(this.boxAt(event), event);
    this.canvas.figure.onpointerleave = () => events.pointed(null);
    this.canvas.figure.onclick = (/** @type {MouseEvent} */ event) => {
      const box = this.boxAt(event);
      if (box?.level) events.tapped(box);
    };
  }

  /** @param {MouseEvent} event @returns {Box | null} */
  boxAt(event) {
    if (!this.chart) return null;
    const [x, y] = this.canvas.locate(event);
    const { corners, level, sigma, cluster, tip } = this.chart.boxes;
    const row = tip.findLastIndex(
      (_, at) =>
        corners[4 * at] <= x && x <= corners[4 * at + 2] && corners[4 * at + 1] <= y && y <= corners[4 * at + 3],
    );
    return row < 0 ? null : { level: level[row], sigma: sigma[row], cluster: cluster[row], tip: tip[row] };
  }

  /** @param {import("./theme.js").Theme} theme @param {Chart | undefined} chart @param {MapState} state */
  async paint(theme, chart, state) {
    const lit = highlighted(theme.config, chart, state);
    const inputs = [theme, chart, JSON.stringify(lit)];
    if (inputs.every((each, at) => each === this.painted[at])) return;
    this.chart = chart;
    this.title.textContent = chart?.title ?? "";
    this.canvas.label(`Chart: ${this.title.textContent}`);
    this.note.textContent = chart ? `${chart.note} ${chart.hint}`.trim() : "There are no levels at these settings.";
    this.key.replaceChildren(...keyItems(theme, chart?.key ?? []));
    if (!this.canvas.ready) return;
    this.painted = inputs;

    const { tone: tones, style } = theme.config;
    const shapes = new Shapes(theme);
    const later = (/** @type {number} */ level) => (level > (lit.reached ?? Infinity) ? 0.72 : 0);
    const { corners, tone, level, sigma, cluster, tip, muted } = chart?.boxes ?? /** @type {any} */ ({ tip: [] });
    const batches = new Map();
    for (let row = 0; row < tip.length; row++) {
      const [left, bottom, right, top] = corners.subarray(4 * row, 4 * row + 4);
      const isLit = level[row] === lit.level && cluster[row] === lit.cluster;
      const aside = lit.cluster === undefined ? level[row] !== (lit.level ?? level[row]) : !isLit;
      const inBand = level[row] === lit.band?.[0] && sigma[row] === lit.band?.[1];
      const fill = inBand
        ? theme.colour(tones.ACCENT, 1, muted?.[row] ? 0.5 : 0)
        : theme.colour(tone[row], 1, aside ? 0.55 : later(level[row]));
      const gap = chart?.gaps && (right - left) * this.canvas.width > 3;
      const batch = `${fill} ${gap}`;
      if (!batches.has(batch)) batches.set(batch, shapes.area(fill, gap ? 0.8 : 0, Number(gap)));
      batches.get(batch).box(left, bottom, right, top);
      if (isLit) shapes.line(theme.colour(tones.FOREGROUND), 2).box(left, bottom, right, top);
    }
    const rules = shapes.line(theme.colour(tones.GREY), 1, style.chart_rule_dash);
    for (let at = 0; chart && at < chart.rules.length; at += 4)
      rules.segment(chart.rules[at], chart.rules[at + 1], chart.rules[at + 2], chart.rules[at + 3]);
    for (const { x, y, text, tone, align, level } of chart?.labels ?? []) {
      shapes.text(x, y, text, theme.colour(tone, 1, 0.8 * later(level)), { align, size: style.chart_label_size });
    }
    await this.canvas.draw(shapes);
  }
}
