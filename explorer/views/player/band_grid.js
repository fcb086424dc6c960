// The σ button, which opens a grid with a cell for each level of each hierarchy. A tap on a cell goes there.
import { amount, button, count, element } from "./dom.js";

const MOST_COLUMNS = 60;

export class BandGrid {
  /** @param {{go(place: Place): void, order(inOrder: boolean): void}} events */
  constructor(events) {
    this.events = events;
    this.summary = element("summary", { title: "Choose a hierarchy" });
    this.table = element("table");
    this.note = element("p");
    this.order = element("input", { type: "checkbox", onchange: () => events.order(this.order.checked) });
    const choice = element("label", {}, this.order, "Play in the paper's order: level 1 of every σ, then level 2, …");
    const popover = element("div.spanner-popover", {}, this.note, element("div", {}, this.table), choice);
    this.el = element("details.spanner-sigma", { ontoggle: () => this.fill() }, this.summary, popover);
    /** @type {import("./playhead.js").Playhead | null} */ this.head = null;
  }

  /** @param {import("./playhead.js").Playhead} head */
  show(head) {
    this.head = head;
    const { bands } = head.basemap;
    this.el.hidden = bands.every((band) => band.sigma === bands[0].sigma);
    // It keeps its place, so that the timeline does not shift under the pointer.
    this.el.style.visibility = head.frame.stage < head.stage.MST ? "hidden" : "";
    this.summary.textContent = `σ = ${head.place.sigma} ▾`;
    this.order.checked = head.inOrder;
    this.fill();
  }

  fill() {
    if (!this.el.open || !this.head) return;
    const {
      basemap: { bands },
      place,
      stage,
    } = this.head;
    const all = [...new Set(bands.map((band) => band.sigma))].sort((a, b) => a - b);
    const first = Math.max(0, Math.min(all.length - MOST_COLUMNS, all.indexOf(place.sigma) - MOST_COLUMNS / 2));
    const sigmas = all.slice(first, first + MOST_COLUMNS);
    const most = bands.reduce((so_far, band) => Math.max(so_far, band.bought), 0) || 1;
    this.note.textContent =
      "The bands of weight are dealt out to hierarchies σ, each with its own clusters. A cell counts a band's edges, " +
      `and is darker the more weight it buys.${sigmas.length < all.length ? ` These are the nearest ${sigmas.length} of ${count(all.length)}.` : ""}`;

    /** @param {number} level @param {number} sigma */
    const cell = (level, sigma) => {
      const band = bands.find((each) => each.level === level && each.sigma === sigma);
      if (!band) return element("td");
      const name = `Level ${level}, σ = ${sigma}: ${count(band.edges)} edges, and a weight of ${amount(band.bought)} bought`;
      const choice = button(count(band.edges), name, () => {
        this.el.open = false;
        this.summary.focus({ preventScroll: true });
        this.events.go({ sigma, level, stage: stage.BAND });
      });
      choice.style.background = `color-mix(in srgb, var(--spanner-accent) ${(55 * band.bought) / most}%, transparent)`;
      choice.ariaCurrent = sigma === place.sigma && level === place.level;
      return element("td", {}, choice);
    };
    const levels = Array.from({ length: bands[bands.length - 1].level }, (_, at) => at + 1);
    this.table.replaceChildren(
      element("tr", {}, ...["σ", ...sigmas].map((text) => element("th", {}, String(text)))),
      ...levels.map((level) =>
        element("tr", {}, element("th", {}, `level ${level}`), ...sigmas.map((sigma) => cell(level, sigma))),
      ),
    );
  }
}
