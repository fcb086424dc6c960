// The timeline of one hierarchy, with the buttons that drive it.
import { BandGrid } from "./band_grid.js";
import { button, element } from "./dom.js";

const KEYS =
  "← → or Page Up and Down step, Shift + ← → change level, Space plays. " +
  "E and C choose an edge or a cluster, Enter asks why, Escape lets go.";

const SPEEDS = [0.5, 1, 2, 4, 8];

/** In em. Levels can be many, so their names may be cut; the other parts keep room for theirs. @param {string} name */
function leastWidth(name) {
  return name.startsWith("level") ? 0 : 0.56 * name.length + 0.3;
}

export class Timeline {
  /** @param {{step(direction: number): void, toggle(): void, pace(speed: number): void, go(place: Place): void, order(inOrder: boolean): void}} events */
  constructor(events) {
    this.back = button("‹", "Back", () => events.step(-1));
    this.play = button("", "Play", () => {
      events.toggle();
      this.track.focus({ preventScroll: true });
    });
    this.forward = button("›", "Forward", () => events.step(1));
    this.play.className = "spanner-play";
    const speed = element(
      "select",
      {
        ariaLabel: "Speed",
        title: "At 1×, play waits for the words to be read",
        onchange: () => events.pace(+speed.value),
      },
      ...SPEEDS.map((value) => element("option", { value, selected: value === 1 }, `${value}×`)),
    );
    this.grid = new BandGrid(events);
    this.track = element("div.spanner-timeline", {
      tabIndex: 0,
      role: "slider",
      ariaLabel: "Timeline",
      ariaValueMin: 0,
      ariaDescription: KEYS,
    });
    this.el = element("div.spanner-transport", {}, this.back, this.play, this.forward, speed, this.track, this.grid.el);
    /** @type {import("./playhead.js").Playhead | null} */ this.head = null;
    /** @type {Frame[]} */ this.frames = [];
    /** @type {HTMLElement[]} */ this.ticks = [];

    /** @param {PointerEvent} event */
    const scrub = (event) => {
      const index = this.ticks.findLastIndex((tick) => tick.getBoundingClientRect().left <= event.clientX);
      if (this.head && Math.max(0, index) !== this.head.index) events.go(this.head.placeAt(index));
    };
    this.track.onpointerdown = (/** @type {PointerEvent} */ event) => {
      this.track.setPointerCapture(event.pointerId);
      scrub(event);
    };
    this.track.onpointermove = (/** @type {PointerEvent} */ event) =>
      this.track.hasPointerCapture(event.pointerId) && scrub(event);
  }

  /** Makes a tick for each frame, grouped by level. @param {import("./playhead.js").Playhead} head */
  lay({ frames, stage, inStages }) {
    const parts = new Map();
    this.frames = frames;
    this.ticks = frames.map((frame) => {
      const inLevel = frame.stage >= stage.BAND && frame.stage < stage.RESULT;
      const name = inLevel ? `level ${frame.level}` : inStages && frame.stage < stage.BAND ? "start" : frame.name;
      const tick = element(
        "div.spanner-tick",
        { title: frame.title },
        element("span", {}, inStages || name === frame.name ? "" : frame.name),
      );
      parts.set(name, [...(parts.get(name) ?? []), tick]);
      return tick;
    });
    this.track.ariaValueMax = frames.length - 1;
    this.track.replaceChildren(
      ...[...parts].map(([name, ticks]) =>
        element(
          "div.spanner-part",
          { style: `flex-grow:${ticks.length + 0.3}; min-width:${leastWidth(name)}em` },
          element("b", {}, name),
          element("div", {}, ...ticks),
        ),
      ),
    );
  }

  /** @param {import("./playhead.js").Playhead} head @param {boolean} playing */
  show(head, playing) {
    const { index, frame } = head;
    this.head = head;
    if (head.frames !== this.frames) this.lay(head);
    this.ticks.forEach((tick, at) => (tick.dataset.when = at < index ? "past" : at === index ? "now" : "later"));
    Object.assign(this.track, { ariaValueNow: index, ariaValueText: frame.title });
    this.back.ariaDisabled = !head.neighbour(-1);
    this.forward.ariaDisabled = !head.neighbour(1);
    this.play.textContent = playing ? "❚❚ pause" : "▶\uFE0E play";
    this.play.ariaLabel = playing ? "Pause" : "Play";
    this.play.ariaDisabled = head.frames.length === 1;
    this.play.title = KEYS;
    this.grid.show(head);
  }
}
