// Builds the parts of the player's screen, and keeps them in step with the state in player.js.
import { Charts } from "./charts.js";
import { button, element } from "./dom.js";
import { keyItems } from "./key.js";
import { Maps } from "./maps.js";
import { earlierRows } from "./paint_edges.js";
import { BudgetBar, Headline, Story } from "./story.js";
import { Script, TabBar } from "./tabs.js";
import { termList } from "./terms.js";
import { Theme } from "./theme.js";
import { Timeline } from "./timeline.js";

/** @type {Record<string, string>} */
const HINTS = { problem: "\nPress play.", choice: "\nTap an edge to see why." };
const RERUN = "The kernel has restarted or stopped. Run this cell again to get answers.";
const LEFT_OUT = { words: "some edges are left out: zoom in for more", look: null, sign: null, tones: [] };
const THEME_WATCH = 400; // milliseconds
const NARROW = 740; // pixels
const EVERYWHERE = { left: -Infinity, right: Infinity, bottom: -Infinity, top: Infinity, pixel: 1 };

export class Screen {
  /** @param {any} bokeh @param {import("./player.js").Player} player @param {HTMLElement} root @param {HTMLElement} el whose children the root lays out */
  constructor(bokeh, player, root, el) {
    const { config } = player;
    const changed = () => this.repaint();
    this.player = player;
    this.root = root;
    this.theme = new Theme(config, root);
    this.headline = new Headline();
    this.story = new Story(config, () => player.choose(null));
    this.budget = new BudgetBar();
    this.tabs = new TabBar(Object.keys(config.tabs), (title) => player.turnTo(title));
    this.script = new Script(config, (stage) => player.jump({ ...player.head.place, stage }));
    this.timeline = new Timeline({
      step: (direction) => player.step(direction),
      toggle: () => player.toggle(),
      pace: (speed) => player.playAt(speed),
      go: (place) => player.jump(place),
      order: (inOrder) => player.playInOrder(inOrder),
    });
    this.maps = new Maps(bokeh, config, {
      changed,
      pointed: (subject, event) => this.point(subject, subject?.tip, event),
      tapped: (subject) => {
        this.point(null);
        this.timeline.track.focus({ preventScroll: true });
        player.choose(subject?.kind === "cluster" && !subject.level ? null : subject);
      },
      edited: (change) => player.host.edit?.(change),
    });
    this.charts = new Charts(bokeh, config, {
      changed,
      pointed: (box, event) =>
        this.point(box && box.cluster >= 0 ? { kind: "cluster", ...box } : null, box?.tip, event),
      tapped: (box) => player.visit(box),
    });
    this.views = config.views.map((view) =>
      button(view, `Show ${view === "both" ? "" : "the "}${view}`, () => player.setView(view)),
    );
    this.key = element("div.spanner-key");
    this.waiting = element("div.spanner-waiting", { role: "status" });
    this.tip = element("div.spanner-tip", { hidden: true });
    this.caption = element("div.spanner-caption");
    this.viewBar = element("div.spanner-views", { role: "group", ariaLabel: "View" }, ...this.views);
    const stage = element(
      "div.spanner-stage",
      {},
      this.maps.el,
      element("div.spanner-under", {}, this.key, this.viewBar),
      this.waiting,
    );
    this.panel = element("div.spanner-panel", { role: "tabpanel" }, this.charts.el, this.script.el, termList(config));
    this.compare = button("Compare with greedy and pruning", "Compare with greedy and pruning", () =>
      player.host.compare(),
    );
    const narration = element("div.spanner-narration", {}, this.story.el, this.budget.el, this.compare);
    el.replaceChildren(
      this.headline.el,
      stage,
      this.timeline.el,
      narration,
      this.tabs.el,
      this.panel,
      this.caption,
      this.tip,
    );

    /** @type {Subject | null} */ this.hovered = null;
    this.request = 0;
    this.thinned = false;
    this.sizes = new ResizeObserver(() => this.restyle());
    this.sizes.observe(root);
    // No event marks the moment at which a new theme's colours apply.
    this.themeWatch = setInterval(
      () => getComputedStyle(root).backgroundColor !== this.theme.source && this.restyle(),
      THEME_WATCH,
    );
  }

  restyle() {
    if (!this.root.clientWidth) return;
    this.root.toggleAttribute("data-narrow", this.root.clientWidth < NARROW);
    this.theme = new Theme(this.player.config, this.root);
    this.update();
    this.story.fit();
  }

  /** @param {Subject | null} subject @param {string} [tip] @param {MouseEvent} [event] */
  point(subject, tip, event) {
    this.tip.hidden = !tip;
    if (tip && event) {
      const box = this.root.getBoundingClientRect();
      this.tip.textContent = tip;
      this.tip.style.left = `${Math.min(event.clientX - box.left + 14, box.width - this.tip.offsetWidth - 4)}px`;
      this.tip.style.top = `${Math.min(event.clientY - box.top + 16, box.height - this.tip.offsetHeight)}px`;
    }
    if (subject?.kind === "cluster" && !subject.level) subject = null;
    if (JSON.stringify({ ...subject, tip: "" }) !== JSON.stringify({ ...this.hovered, tip: "" })) this.repaint();
    this.hovered = subject;
  }

  /** The chosen tab. With none, the ledger, once potential has begun to pay and until the result. */
  get tab() {
    const { tab, head, config } = this.player;
    const { level, stage, budget } = head.frame;
    return tab || (budget && (level > 1 || stage === config.stage.CONTRACTION) ? config.default_tab : "");
  }

  /** Which layout the style sheet uses: the kind of the open tab, or else "none", or "finale" at the result. */
  get layout() {
    const { tab } = this;
    if (!tab) return this.player.head.frame.beside ? "finale" : "none";
    return this.player.config.tabs[tab];
  }

  /** The open tab's chart, if it has one. @returns {Chart | undefined} */
  get chart() {
    const { frameset, basemap } = this.player.head;
    return frameset.charts[this.tab] ?? basemap.charts[this.tab];
  }

  /** The map that the frame is compared with, unless a tab of the kernel's needs the whole map for itself. */
  get beside() {
    return this.layout === "kernel" ? null : this.player.head.frame.beside;
  }

  /** The words change at once; the pictures follow in the next frame. */
  update() {
    const { head, answer, subject, sides, view, playing, waitingFor, config } = this.player;
    const { frame } = head;
    const { tab, layout } = this;
    const rearranged = layout !== this.root.dataset.tab;
    this.root.dataset.tab = layout;
    this.root.dataset.highlight = this.chart?.highlight ?? "";
    this.root.toggleAttribute("data-question", frame.stage === config.stage.PROBLEM);
    this.root.toggleAttribute("data-turned", Boolean(this.player.tab));
    this.root.toggleAttribute("data-aside", sides.length > 0);
    this.budget.show(sides.length || answer ? null : frame.budget);
    this.compare.hidden = !this.beside || sides.length > 0 || Boolean(answer || subject);
    const [name, ...facts] = subject?.tip.split("\n") ?? [];
    if (answer) this.story.show(answer.title, answer.text, true, answer.picture);
    else if (subject) this.story.show(name[0].toUpperCase() + name.slice(1), facts.join("\n"), true);
    else if (sides.length)
      this.story.show(
        "Side by side",
        sides.map((side) => side.frame.sentence).join(sides.length > 3 ? " " : "\n"),
        true,
      );
    else this.story.show(frame.title, frame.sentence + (HINTS[frame.name] ?? ""), false);
    if (rearranged) this.story.fit();
    this.timeline.show(head, playing);
    this.tabs.show(tab);
    this.script.show(frame.stage);
    this.views.forEach((each, at) => (each.ariaPressed = !sides.length && config.views[at] === view));
    this.viewBar.hidden = !frame.nodes;
    this.waiting.textContent = waitingFor.has("rerun") ? RERUN : waitingFor.size ? "Waiting for the kernel…" : "";
    this.caption.textContent = head.basemap.caption;
    this.showKey();
    this.repaint();
  }

  showKey() {
    const { config, answer } = this.player;
    const states = this.states().map((each) => each.state);
    const state = states[states.length - 1];
    const listed = answer?.key.length ? answer.key : states.flatMap((each) => each.frame.key);
    const entries = [...new Map(listed.map((entry) => [entry.words, entry])).values()];
    const graphless = this.player.view === "cluster graph" && state.frame.nodes && !this.player.sides.length;
    if (!answer && !graphless && earlierRows(state, EVERYWHERE).rows.length) entries.push(config.keys.kept_earlier);
    if (!answer && this.player.view !== "graph" && state.frame.nodes && !this.player.sides.length)
      entries.push(config.keys.node_area);
    if (this.thinned) entries.push(LEFT_OUT);
    this.key.replaceChildren(...keyItems(this.theme, entries));
  }

  /** What each map on show should paint. @returns {{state: MapState, title: string}[]} */
  states() {
    const { head, from, progress, shrinking, answer, subject, sides, view, drawing } = this.player;
    const { basemap, frame, inOrder } = head;
    const titles = this.player.config.map_titles;
    const t = progress.value;
    const shrunk = frame.nodes && !drawing ? shrinking.value : 0;
    const lit = { subject: this.hovered ?? subject, answer };
    const state = {
      basemap,
      frame,
      from: t < 1 && from !== frame ? from : null,
      t,
      shrunk,
      sigma: head.place.sigma,
      inOrder,
      ...lit,
      handles: drawing,
    };
    if (sides.length) {
      const still = { from: null, t: 1, shrunk: 0, subject: this.hovered?.kind === "edge" ? this.hovered : null };
      return sides.map((side) => ({ state: { ...state, ...side, ...still }, title: side.frame.title }));
    }
    if (this.beside && !answer?.of_whole_run) {
      return [
        { state: { ...state, frame: this.beside, from: null, t: 1 }, title: this.beside.title },
        { state: { ...state, from: null, t: 1 }, title: titles.spanner },
      ];
    }
    if (view !== "both" || !frame.nodes) return [{ state, title: "" }];
    return [
      { state: { ...state, shrunk: 0 }, title: titles.graph },
      { state: { ...state, shrunk: 1, handles: false }, title: titles.clusters },
    ];
  }

  repaint() {
    this.request ||= requestAnimationFrame(() => this.paint());
  }

  async paint() {
    const { head, config, shrinking, answer, sides } = this.player;
    const states = this.states();
    const { state } = states[states.length - 1];
    this.request = 0;
    const moving = state.t < 1 || shrinking.value !== shrinking.to;
    if (moving) this.repaint();

    const whole = Boolean(answer?.of_whole_run || sides.length);
    const last = head.frames[head.frames.length - 1];
    const tally = (/** @type {Frame} */ frame) =>
      whole ? last.tally : head.inOrder ? frame.tally_in_order : frame.tally;
    this.headline.show(
      head.basemap,
      tally(state.from ?? state.frame),
      tally(state.frame),
      state.t,
      whole || head.frame === last ? "kept" : head.frame.stage === config.stage.PROBLEM ? "input" : "so far",
    );
    const charted =
      this.layout === "chart" && this.charts.paint(this.theme, this.chart, { ...state, frame: head.frame });
    const [thinned] = await Promise.all([this.maps.paint(this.theme, states), charted]);
    if (thinned === null) return;
    if (thinned !== this.thinned) {
      this.thinned = thinned;
      this.showKey();
    }
    this.root.dataset.painted = moving ? "moving" : "still";
    this.root.dispatchEvent(
      new CustomEvent("spanner-paint", { detail: { states, moving, bokeh: this.charts.canvas.bokeh } }),
    );
  }

  close() {
    cancelAnimationFrame(this.request);
    this.request = -1;
    this.sizes.disconnect();
    clearInterval(this.themeWatch);
    this.maps.close();
    this.charts.canvas.close();
  }
}
