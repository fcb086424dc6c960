// The tabs that are one chart each. They follow the timeline, and light what the maps light.
import { Brush } from "./brush.js";
import { element } from "./dom.js";
import { keyItems } from "./key.js";
import { Canvas } from "./canvas.js";

/** @typedef {{level: number, sigma: number, cluster: number, tip: string}} Box */

export class Charts {
  /** @param {any} bokeh @param {Config} config @param {{changed(): void, pointed(box: Box | null, event?: MouseEvent): void, tapped(box: Box): void}} events */
  constructor(bokeh, config, events) {
    /** @type {unknown[]} */ this.painted = [];
    this.canvas = new Canvas(bokeh, config, () => {
      this.painted = [];
      events.changed();
    });
    this.canvas.plot.toolbar.tools = [];
    this.canvas.frame(0, 1, 0, 1);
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

  /** @param {import("./theme.js").Theme} theme @param {string} tab @param {Chart | undefined} chart @param {MapState} state */
  async paint(theme, tab, chart, { frame, sigma, subject, answer }) {
    const lit =
      subject?.kind === "cluster"
        ? subject
        : answer?.clusters.length
          ? { level: answer.level, cluster: answer.clusters[0] }
          : null;
    // The level whose colours the map shows.
    const hued = (frame.nodes?.level ?? 0) + Number(Boolean(frame.groups));
    const reached = frame.stage < theme.config.stage.BAND ? 0 : frame.level;
    const inputs = [
      theme,
      chart,
      sigma,
      ...({ Ledger: [reached], Weights: [frame.level, !frame.edges] }[tab] ?? [hued, lit?.level, lit?.cluster]),
    ];
    if (inputs.every((each, at) => each === this.painted[at])) return;
    this.chart = chart;
    this.title.textContent = chart?.title ?? "";
    const hint = tab === "Ledger" ? "" : " Tap a box to go there.";
    this.note.textContent = chart ? chart.note + hint : "There are no levels at these settings.";
    this.key.replaceChildren(...keyItems(theme, chart?.key ?? []));
    if (!this.canvas.ready) return;
    this.painted = inputs;

    const { tone: tones } = theme.config;
    const brush = new Brush(theme);
    // The ledger's rows fill in as the timeline reaches their levels.
    const later = (/** @type {number} */ level) => (tab === "Ledger" && level > reached ? 0.72 : 0);
    const { corners, tone, level, sigma: owner, cluster, tip } = chart?.boxes ?? /** @type {any} */ ({ tip: [] });
    const batches = new Map();
    for (let row = 0; row < tip.length; row++) {
      const [left, bottom, right, top] = corners.subarray(4 * row, 4 * row + 4);
      const isLit = lit !== null && level[row] === lit.level && cluster[row] === lit.cluster;
      const aside = tab === "Hierarchy" && (lit ? !isLit : level[row] !== hued);
      const here =
        tab === "Weights" &&
        frame.stage < theme.config.stage.RESULT &&
        frame.edges &&
        level[row] === frame.level &&
        owner[row] === sigma;
      const fill = here
        ? theme.colour(tones.ACCENT, 1, tone[row] === tones.INK || top < 0.44 ? 0 : 0.5)
        : theme.colour(tone[row], 1, aside ? 0.55 : later(level[row]));
      const gap = tab !== "Ledger" && (right - left) * this.canvas.width > 3;
      const style = `${fill} ${gap} ${tab === "Ledger" && row}`;
      if (!batches.has(style)) batches.set(style, brush.area(fill, gap ? 0.8 : 0, Number(gap)));
      batches.get(style).box(left, bottom, right, top);
      if (isLit) brush.line(theme.colour(tones.INK), 2).box(left, bottom, right, top);
    }
    const rules = brush.line(theme.colour(tones.GREY), 1, [2, 2]);
    for (let at = 0; chart && at < chart.rules.length; at += 4)
      rules.segment(chart.rules[at], chart.rules[at + 1], chart.rules[at + 2], chart.rules[at + 3]);
    for (const { x, y, text, tone, align, level } of chart?.labels ?? []) {
      brush.text(x, y, text, theme.colour(tone, 1, 0.8 * later(level)), { align, size: 11.5 });
    }
    await this.canvas.draw(brush);
  }
}
