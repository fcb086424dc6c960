// The player: the part of the explorer that runs in the browser. This class holds its state, and every way to change
// it. Screen shows that state, and a Host supplies frames and answers. The algorithm itself runs only in Python.
import { pressed } from "./keyboard.js";
import { Tween } from "./motion.js";
import { Playhead } from "./playhead.js";
import { Screen } from "./screen.js";

// In milliseconds.
const CHANGE = 450;
const MERGE = 900;
// Larger frames take so long to paint that motion would only delay them.
const MOST_POINTS_IN_MOTION = 40_000;

/** @param {Frame} frame */
function pointsIn({ polygons, groups, edges }) {
  return (polygons?.x.length ?? 0) + (groups?.x.length ?? 0) + 3 * (edges?.u.length ?? 0);
}

export class Player {
  /** @param {any} bokeh @param {Config} config @param {Host} host @param {HTMLElement} root @param {HTMLElement} el @param {{basemap: Basemap, frameset: FrameSet, place: Place}} recording */
  constructor(bokeh, config, host, root, el, { basemap, frameset, place }) {
    this.config = config;
    this.host = host;
    this.head = new Playhead(config, basemap, frameset, place);
    this.tab = ""; // until one is chosen
    this.speed = 1;
    this.view = "graph";
    this.playing = this.drawing = false;
    this.timer = 0;
    this.serial = 0; // counts questions to the host, so that a late answer can be recognised
    this.progress = new Tween(1); // of the move from the frame `from` to the present one
    this.shrinking = new Tween(0); // from the graph (0) to the cluster graph (1)
    /** @type {Frame | null} */ this.from = null;
    /** A place whose hierarchy has not come yet. @type {Place | null} */ this.wanted = null;
    /** The edge or cluster that is selected. @type {Subject | null} */ this.subject = null;
    /** @type {Answer | null} */ this.answer = null;
    /** @type {Side[]} */ this.sides = [];
    /** @type {Set<string>} */ this.waitingFor = new Set();
    this.screen = new Screen(bokeh, this, root, el);
    this.closing = new AbortController();
    root.addEventListener("keydown", (event) => pressed(this, event), this.closing);
  }

  /** Shows another run. @param {{basemap: Basemap, frameset: FrameSet, place: Place}} recording @param {boolean} sameMap */
  load({ basemap, frameset, place }, sameMap) {
    const { inStages, inOrder } = this.head;
    this.head = Object.assign(new Playhead(this.config, basemap, frameset, place), { inStages, inOrder });
    if (!sameMap) this.screen.maps.reset();
    this.pause();
    this.go(place);
    this.progress.send(1, 0);
  }

  /** @param {FrameSet} frameset */
  receive(frameset) {
    this.head.framesets.set(frameset.sigma, frameset);
    if (this.wanted?.sigma === frameset.sigma) this.go(this.wanted);
  }

  /** @param {Place} place */
  go(place) {
    const { head } = this;
    clearTimeout(this.timer);
    this.wanted = head.framesets.has(place.sigma) ? null : place;
    this.wait("frameset", this.wanted !== null);
    if (this.wanted) return this.host.request(place.sigma);

    const from = head.frame;
    head.place = place;
    if (head.frame !== from) {
      const small = pointsIn(from) + pointsIn(head.frame) + 3 * head.basemap.x.length <= MOST_POINTS_IN_MOTION;
      this.from = from;
      this.progress.send(1, !small ? 0 : head.frame.stage === this.config.stage.CONTRACTION ? MERGE : CHANGE, 0);
    }
    this.playing &&= head.neighbour(1) !== null;
    this.awaitNextBeat();
    this.sides = [];
    this.screen.point(null);
    this.choose(null);
    this.host.moved?.(place, head.levels);
  }

  /** While playing, a frame stays for as long as its words take to read. */
  awaitNextBeat() {
    clearTimeout(this.timer);
    if (!this.playing) return;
    this.timer = setTimeout(() => this.advance(1), (1000 * this.head.frame.seconds) / this.speed);
  }

  /** @param {number} speed */
  playAt(speed) {
    this.speed = speed;
    this.awaitNextBeat();
  }

  /** @param {number} direction */
  advance(direction) {
    const place = this.head.neighbour(direction);
    if (place) this.go(place);
  }

  pause() {
    clearTimeout(this.timer);
    this.playing = false;
  }

  /** @param {Place} place */
  jump(place) {
    this.pause();
    this.go(place);
  }

  /** @param {number} direction */
  step(direction) {
    this.jump(this.head.neighbour(direction) ?? this.head.place);
  }

  toggle() {
    this.playing = !this.playing;
    if (this.playing) return this.go(this.head.neighbour(1) ?? this.head.placeAt(0));
    this.pause();
    this.screen.update();
  }

  /** @param {boolean} inOrder */
  playInOrder(inOrder) {
    this.head.inOrder = inOrder;
    this.screen.update();
  }

  /** Selects an edge or a cluster and, with `ask`, asks the host to explain it. @param {Subject | null} subject */
  choose(subject, ask = true) {
    if (subject) this.pause();
    if (subject?.kind === "cluster" && this.sides.length) return;
    if (this.subject === null && this.answer === null) this.sides = subject ? this.sides : [];
    this.subject = subject;
    this.answer = null;
    this.serial++;
    if (subject && ask && !this.sides.length)
      this.host.ask?.(subject, { ...this.head.place, stage: this.head.frame.stage }, this.serial);
    this.screen.update();
  }

  /** Goes to what a box of a chart stands for. @param {import("./charts.js").Box} box */
  visit(box) {
    const { stage } = this.config;
    const { sigma, level, cluster } = box;
    if (cluster < 0) return this.jump({ sigma, level, stage: stage.BAND });
    if (level !== this.head.frame.nodes?.level) {
      this.jump(
        level === 1 ? { sigma, level, stage: stage.LEVEL_ONE } : { sigma, level: level - 1, stage: stage.CONTRACTION },
      );
    }
    this.choose({ kind: "cluster", ...box });
  }

  /** @param {Answer | null} answer @param {number} [serial] of the question; an answer to an old one is dropped */
  showAnswer(answer, serial) {
    if (serial === undefined) this.subject = null;
    else if (serial !== this.serial) return;
    this.answer = answer;
    this.screen.update();
  }

  /** Shows maps side by side, in place of the timeline's. @param {Side[]} sides */
  showSides(sides) {
    this.choose(null);
    this.sides = sides;
    this.screen.update();
  }

  /** @param {string} tab */
  turnTo(tab) {
    if (tab !== this.tab) this.sides = [];
    this.tab = tab;
    this.head.inStages = this.config.tabs[tab] === "steps";
    this.host.turned?.(tab);
    this.screen.update();
  }

  /** @param {string} view */
  setView(view) {
    this.view = view;
    this.sides = [];
    this.shrinking.send(Number(view === "cluster graph"), MERGE);
    this.screen.update();
  }

  /** Turns on or off a notice that the player is waiting for something. @param {string} what @param {boolean} waiting */
  wait(what, waiting) {
    if (waiting === this.waitingFor.has(what)) return;
    if (waiting) this.waitingFor.add(what);
    else this.waitingFor.delete(what);
    this.screen.update();
  }

  close() {
    this.pause();
    this.closing.abort();
    this.screen.close();
  }
}
