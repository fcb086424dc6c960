// The player's host in a notebook: the browser's half of player.py.
import { belongsToPage, pressed } from "../views/player/keyboard.js";
import { Player } from "../views/player/player.js";
import { unpack } from "../views/player/unpack.js";
import { mendControls, Pinger } from "./controls.js";

// A run this small has its other hierarchies fetched ahead, so that they too play while the kernel is busy.
const MOST_FETCHED_AHEAD = { hierarchies: 16, vertices: 5000 };
const IDLE_BEFORE_FETCHING = 900;

// In pixels. With less room than this, the opening question would not fit.
const LEAST_ROOM = 340;

/**
 * After Run All, a reader starts at the notebook's top. An explorer there asks its question in the room that is left,
 * so that its Play button shows. Once the story begins it takes its full height, and the notebook scrolls to suit.
 * @param {HTMLElement} root @param {AbortSignal} signal
 */
function fitFirstScreen(root, signal) {
  const begun = new MutationObserver(() => {
    if (root.matches("[data-question][data-tab=none]")) return;
    begun.disconnect();
    root.style.removeProperty("--spanner-room");
    root.scrollIntoView({ block: "nearest" });
  });
  // A cell that is out of sight may not be laid out.
  const seen = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    seen.disconnect();
    const notebook = root.closest(".jp-WindowedPanel-outer");
    if (!notebook || !root.matches("[data-question][data-tab=none]")) return;
    const room = notebook.getBoundingClientRect().bottom - root.getBoundingClientRect().top - notebook.scrollTop;
    if (room < LEAST_ROOM || room >= root.offsetHeight) return;
    root.style.setProperty("--spanner-room", `${Math.floor(room)}px`);
    begun.observe(root, { attributeFilter: ["data-question", "data-tab"] });
  });
  seen.observe(root);
  signal.addEventListener("abort", () => [seen, begun].forEach((each) => each.disconnect()));
}

/** @implements {Host} */
class NotebookHost {
  /** @param {any} bokeh @param {any} model @param {HTMLElement} el */
  constructor(bokeh, model, el) {
    this.bokeh = bokeh;
    this.model = model;
    this.el = el;
    this.view = Math.random().toString(36).slice(2);
    this.recording = this.fetching = 0;
    // True while the player obeys the kernel or updates the level slider. Such moves are not reported back.
    this.following = false;
    this.lost = false;
    this.closing = new AbortController();
    /** @type {Player | null} */ this.player = null;
    this.pinger = new Pinger(
      (number) => this.send("ping", { number }),
      (waiting) => this.player?.wait("kernel", waiting && !this.lost),
    );
  }

  /** @param {string} kind @param {object} [details] */
  send(kind, details) {
    try {
      this.model.send({ kind, view: this.view, recording: this.recording, ...details });
    } catch {
      // Jupyter throws once the widget's kernel has been restarted or shut down.
      this.lost = true;
      this.player?.wait("rerun", true);
    }
  }

  /** @param {number} sigma */
  request(sigma) {
    this.send("frameset", { sigma });
  }

  /** @param {Subject} subject @param {Place} place @param {number} serial */
  ask(subject, place, serial) {
    this.send("ask", { subject, place, serial });
    this.pinger.ping();
  }

  compare() {
    this.send("compare");
    this.pinger.ping();
  }

  /** @param {object} change */
  edit(change) {
    this.send("edit", change);
    this.pinger.ping();
  }

  /** @param {Place} place @param {number} levels */
  moved({ sigma, level, stage }, levels) {
    const { model, following } = this;
    this.following = true;
    // The slider's value must lie within its range at every moment.
    model.set("level_count", Math.max(levels, model.get("level_count")));
    model.set("level_index", this.player?.head.frame.level);
    model.set("level_count", levels);
    this.following = following;
    if (!following) model.set("at", [this.recording, sigma, level, stage]);
    model.save_changes();
    this.player?.wait("rerun", false);
  }

  /** @param {string} tab */
  turned(tab) {
    if (this.following) return;
    this.model.set("tab", tab);
    this.model.save_changes();
    if (this.player?.config.tabs[tab] === "kernel") this.pinger.ping();
  }

  slid() {
    const { player } = this;
    const level = this.model.get("level_index");
    if (player && !this.following && level !== player.head.frame.level) player.jump(player.head.placeIn(level));
  }

  /** @param {number} delay */
  fetchAhead(delay) {
    clearTimeout(this.fetching);
    if (!this.player) return;
    const { basemap, framesets } = this.player.head;
    const sigmas = [...new Set(basemap.bands.map((band) => band.sigma))];
    const next = sigmas.find((sigma) => !framesets.has(sigma));
    const small = sigmas.length <= MOST_FETCHED_AHEAD.hierarchies && basemap.x.length <= MOST_FETCHED_AHEAD.vertices;
    if (next && small) this.fetching = setTimeout(() => this.request(next), delay);
  }

  /** @param {any} recording */
  begin(recording) {
    const root = /** @type {HTMLElement} */ (this.el.closest(".spanner-explorer"));
    const player = new Player(this.bokeh, recording.config, this, root, this.el, recording);
    const { signal } = this.closing;
    this.player = player;
    this.moved(recording.place, player.head.levels);
    this.pinger.follow(root, signal);
    // Jupyter would take the explorer's keys for its own commands, unless the focused element itself says no.
    /** @param {KeyboardEvent} event */
    const claim = (event) => {
      const target = /** @type {Element} */ (event.target);
      if (root.contains(target)) target.toggleAttribute("data-lm-suppress-shortcuts", !belongsToPage(event));
    };
    addEventListener("keydown", claim, { signal, capture: true });
    const watcher = mendControls(root);
    signal.addEventListener("abort", () => watcher.disconnect());
    if (root.closest("#rendered_cells") && root.matches(".spanner-large")) {
      // The explorer is the whole page, so a clicker needs no click first.
      addEventListener("keydown", (event) => pressed(player, event), { signal });
    } else if (root.closest(".jp-Cell.jp-mod-active")) {
      // Whoever has just run the cell should see the timeline too.
      root.scrollIntoView({ block: "nearest" });
    } else fitFirstScreen(root, signal);
  }

  /** @param {any} message @param {DataView[]} buffers */
  receive(message, buffers) {
    if (message.view && message.view !== this.view) return;
    if (message.kind === "ping") return this.pinger.hear(message.number);
    if (!message.data) return;
    const data = unpack(message.data, buffers?.[0] ?? new Uint8Array());
    this.following = true;
    try {
      if (message.kind === "recording") {
        this.recording = message.recording;
        if (this.player) this.player.load(data, data.same_map);
        else if (data.config) this.begin(data);
        this.fetchAhead(IDLE_BEFORE_FETCHING);
      } else if (this.player && message.kind === "frameset") {
        // The move that waited for this frameset is the user's own.
        this.following = false;
        this.player.receive(data.frameset);
        this.fetchAhead(100);
      } else if (this.player) this.show(this.player, data);
    } finally {
      this.following = false;
    }
  }

  /** @param {Player} player @param {any} data */
  show(player, { place, tab, view, sides, drawing, answer, serial }) {
    if (drawing !== undefined) player.drawing = drawing;
    if (tab) player.turnTo(tab);
    if (view) player.setView(view);
    if (place) player.jump(place);
    if (sides) player.showSides(sides);
    if (answer) player.showAnswer(answer, serial);
    player.screen.update();
  }

  async open() {
    // The explorer's box takes this view in only after it has rendered.
    while (!this.el.closest(".spanner-explorer") && !this.closing.signal.aborted)
      await new Promise(requestAnimationFrame);
    if (!this.closing.signal.aborted) this.send("hello");
  }

  close() {
    this.closing.abort();
    clearTimeout(this.fetching);
    this.player?.close();
    // JupyterLab keeps a closed widget's element, so nothing may hang from it.
    this.player = null;
    this.el.replaceChildren();
  }
}

/** @param {any} bokeh @param {any} model @param {HTMLElement} el */
export function renderPlayer(bokeh, model, el) {
  const host = new NotebookHost(bokeh, model, el);
  const listeners = { "msg:custom": host.receive.bind(host), "change:level_index": host.slid.bind(host) };
  for (const [name, listener] of Object.entries(listeners)) model.on(name, listener);
  host.open();
  return () => {
    for (const [name, listener] of Object.entries(listeners)) model.off(name, listener);
    host.close();
  };
}
