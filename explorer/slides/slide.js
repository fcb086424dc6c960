// One slide: its blocks, and the steps by which a clicker reveals them. A press brings the next words, and moves the
// figure beside them on by one beat.
import { linesOf } from "../site/formulas.js";
import { element } from "../views/player/dom.js";
import { beatButtons, beatsOf, rewindOnce } from "./beats.js";
import { blocksOf, isFigure, scenesOf } from "./blocks.js";
import { Columns } from "./columns.js";
import { fitHeading } from "./layout.js";

/** The slide's blocks in the order of its cells, and those that need no press of their own. @param {HTMLElement} slide */
function readBlocks(slide) {
  /** @type {HTMLElement[]} */ const blocks = [];
  const joined = new Set();
  for (const cell of /** @type {NodeListOf<HTMLElement>} */ (slide.querySelectorAll(":scope > article"))) {
    const fragment = "fragment" in cell.dataset;
    // A press reveals a fragment even when nothing but the heading stands before it.
    if (fragment && !blocks.length) blocks.push(element("div"));
    blocksOf(cell).forEach((block, at) => {
      block.dataset.beats = cell.dataset.beats;
      block.toggleAttribute("data-fragment", fragment);
      const continues = block.dataset.kind === "more code" || blocks.at(-1)?.dataset.kind === "heading";
      if (at ? continues : !fragment) joined.add(block);
      blocks.push(block);
    });
  }
  return { blocks: blocks.length ? blocks : [element("div")], joined };
}

/** A figure is there from the start of its scene, unless it is a fragment. @param {HTMLElement[]} scene @param {Set<HTMLElement>} joined */
function withFigureFirst(scene, joined) {
  const figure = scene.find(isFigure);
  if (!figure || figure === scene[0] || "fragment" in figure.dataset) return scene;
  joined.add(scene[0]);
  return [figure, ...scene.filter((block) => block !== figure)];
}

export class Slide {
  /** @param {HTMLElement} el as markup.py wrote it */
  constructor(el) {
    this.el = el;
    this.header = /** @type {HTMLElement} */ (el.querySelector(":scope > header"));
    this.notes = /** @type {HTMLElement} */ (el.querySelector(":scope > aside"));
    this.header.querySelector(".anchor-link")?.remove();
    const { blocks, joined } = readBlocks(el);
    this.columns = new Columns(scenesOf(blocks).map((scene) => withFigureFirst(scene, joined)));
    this.blocks = this.columns.scenes.flat();
    /** What can be revealed. One that is `joined` comes with the one before. @type {{els: Element[], block: HTMLElement, joined: boolean}[]} */
    this.parts = this.blocks.flatMap((block) => [
      { els: [block], block, joined: joined.has(block) },
      ...linesOf(block)
        .slice(1)
        .map((els) => ({ els, block, joined: false })),
    ]);
    for (const block of blocks) block.classList.add("deck-block");
    const opensAChapter = el.matches("[data-titled]:has(> header > h1)") && blocks[0].dataset.kind === "text";
    el.classList.toggle("deck-title", blocks.length === 1 && (opensAChapter || !blocks[0].hasChildNodes()));
    this.body = this.columns.el;
    this.header.after(this.body);
    this.pages = [{ own: this.blocks, shown: this.blocks }];
    /** The last part that has been revealed. */
    this.at = 0;
    this.enter(false);
  }

  /** Goes to the slide's start or its end. @param {boolean} atTheEnd */
  enter(atTheEnd) {
    this.at = atTheEnd ? this.parts.length - 1 : 0;
    for (const buttons of this.blocks.map(beatButtons).filter((each) => each.length)) {
      buttons[atTheEnd ? buttons.length - 1 : 0].checked = true;
    }
  }

  /** @param {number} at */
  pageOf(at) {
    return this.pages.findIndex((page) => page.own.includes(this.parts[at].block));
  }

  /** Whether a press is needed to reach this part. @param {number} at */
  beginsStep(at) {
    return at === 0 || !this.parts[at].joined || this.pageOf(at) !== this.pageOf(at - 1);
  }

  get stepStart() {
    let start = this.at;
    while (!this.beginsStep(start)) start--;
    return start;
  }

  /** The figures on show. */
  get figures() {
    return this.blocks.filter((block) => isFigure(block) && !block.inert);
  }

  fit() {
    this.blocks.forEach(rewindOnce);
    fitHeading(this.header);
    this.pages = this.columns.fit();
    this.reveal(this.at);
  }

  /** Shows the slide as far as this part. @param {number} at */
  reveal(at) {
    this.at = at;
    while (this.at + 1 < this.parts.length && !this.beginsStep(this.at + 1)) this.at++;
    const { shown } = this.pages[this.pageOf(this.at)];
    this.parts.forEach(({ els }, place) => {
      for (const el of els) el.classList.toggle("deck-later", place > this.at);
    });
    const newest = this.parts.slice(this.stepStart, this.at + 1).map((part) => part.block);
    const moves = shown.some((block) => beatButtons(block).length > 1);
    for (const block of this.blocks) {
      block.classList.toggle("deck-elsewhere", !shown.includes(block));
      // The picture has moved on from the words of earlier presses, so those step back.
      block.classList.toggle("deck-earlier", moves && !isFigure(block) && !newest.includes(block));
      block.inert = block.matches(".deck-elsewhere, .deck-later");
    }
  }

  /** How many presses have revealed something since this block appeared. @param {HTMLElement} block */
  pressesSince(block) {
    const first = this.parts.findIndex((part) => part.block === block);
    return this.parts.filter((_, at) => at > first && at <= this.at && this.beginsStep(at)).length;
  }

  /** One press forwards. False if the slide has nothing more. */
  forward() {
    const moving = this.figures.find((figure) => (beatsOf(figure)?.left ?? 0) > 0);
    const next = this.parts[this.at + 1];
    if (moving) beatsOf(moving)?.take(1);
    // A figure finishes its beats before another figure comes.
    if (next && !(moving && isFigure(next.block))) this.reveal(this.at + 1);
    return Boolean(moving || next);
  }

  /** Undoes one press. False at the slide's start. */
  back() {
    const moved = this.figures.findLast((figure) => (beatsOf(figure)?.taken ?? 0) > 0);
    const beats = moved && beatsOf(moved);
    // How many more presses have moved the figure than have brought words.
    const lead = moved && beats ? beats.taken - this.pressesSince(moved) : -1;
    if (lead >= 0) beats?.take(-1);
    if (lead > 0) return true;
    if (!this.stepStart) return false;
    this.reveal(this.stepStart - 1);
    return true;
  }
}
