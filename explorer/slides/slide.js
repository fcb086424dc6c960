// One slide: its blocks, and the steps by which a clicker reveals them.
import { linesOf } from "../site/formulas.js";
import { element } from "../views/player/dom.js";
import { rewindOnce, takeBeat } from "./beats.js";
import { fitHeading, layOut } from "./layout.js";

/** A paragraph, a list's item, a formula or an output is a block. @param {Element} cell @returns {HTMLElement[]} */
function blocksOf(cell) {
  return [...cell.childNodes].flatMap((node) => {
    if (!(node instanceof Element)) {
      return node instanceof Text && node.data.trim() ? element("div", {}, element("p", {}, node)) : [];
    }
    if (node.matches("script, style, link")) return [];
    if (node.matches(".deck-output")) return node;
    if (node.matches("ul, ol")) {
      const start = Number(node.getAttribute("start") ?? 1);
      const listOf = (/** @type {Element} */ item, /** @type {number} */ at) =>
        element(node.localName, { start: start + at }, item);
      return [...node.children].map((item, at) => element("div", {}, listOf(item, at)));
    }
    const only = (/** @type {string} */ what) =>
      node.matches(what) || node.querySelector(what)?.textContent?.trim() === node.textContent?.trim();
    if (node.matches("p, img") && only("img"))
      return element("div.deck-output", {}, element("div.deck-figure", {}, node));
    const kind = node.matches("h1, h2, h3, h4, h5, h6") ? "heading" : only(".display") ? "formula" : "text";
    const block = element("div", {}, node);
    block.dataset.kind = kind;
    return block;
  });
}

export class Slide {
  /** @param {HTMLElement} el as markup.py wrote it */
  constructor(el) {
    this.el = el;
    this.header = /** @type {HTMLElement} */ (el.querySelector(":scope > header"));
    this.notes = /** @type {HTMLElement} */ (el.querySelector(":scope > aside"));
    this.header.querySelector(".anchor-link")?.remove();
    /** @type {HTMLElement[]} */ this.blocks = [];
    /** What can be revealed. One that is `joined` comes with the one before. @type {{els: Element[], block: HTMLElement, joined: boolean}[]} */
    this.parts = [];
    for (const cell of /** @type {NodeListOf<HTMLElement>} */ (el.querySelectorAll(":scope > article"))) {
      const fragment = "fragment" in cell.dataset;
      // A press reveals a fragment even when nothing but the heading stands before it.
      if (fragment && !this.blocks.length) this.add(element("div"), true);
      blocksOf(cell).forEach((block, at) => {
        block.dataset.beats = cell.dataset.beats;
        const afterHeading = this.blocks.at(-1)?.dataset.kind === "heading";
        this.add(block, at ? afterHeading : !fragment);
      });
    }
    const opensAChapter = el.matches("[data-titled]:has(> header > h1)") && this.blocks.length === 1;
    el.classList.toggle("deck-title", !this.blocks.length || (opensAChapter && this.blocks[0].dataset.kind === "text"));
    if (!this.blocks.length) this.add(element("div"), true);
    this.body = element("div.deck-body", {}, ...this.blocks);
    this.header.after(this.body);
    this.pages = [this.blocks];
    /** The last part that has been revealed. */
    this.at = 0;
  }

  /** @param {HTMLElement} block @param {boolean} joined */
  add(block, joined) {
    block.classList.add("deck-block");
    this.blocks.push(block);
    const laterLines = linesOf(block).slice(1);
    this.parts.push({ els: [block], block, joined }, ...laterLines.map((els) => ({ els, block, joined: false })));
  }

  /** @param {number} at */
  pageOf(at) {
    return this.pages.findIndex((page) => page.includes(this.parts[at].block));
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

  /** The blocks that the last press revealed. */
  get newest() {
    return this.parts.slice(this.stepStart, this.at + 1).map((part) => part.block);
  }

  fit() {
    this.blocks.forEach(rewindOnce);
    fitHeading(this.header);
    this.pages = layOut(this.blocks, this.body.clientHeight);
    this.reveal(this.at);
  }

  /** Shows the slide as far as this part. @param {number} at */
  reveal(at) {
    this.at = Math.min(at, this.parts.length - 1);
    while (this.at + 1 < this.parts.length && !this.beginsStep(this.at + 1)) this.at++;
    const page = this.pages[this.pageOf(this.at)];
    this.parts.forEach(({ els }, place) => {
      for (const el of els) el.classList.toggle("deck-later", place > this.at);
    });
    for (const block of this.blocks) {
      block.classList.toggle("deck-elsewhere", !page.includes(block));
      block.inert = block.matches(".deck-elsewhere, .deck-later");
    }
  }

  /** One press. False if the slide has nothing more that way. @param {number} direction 1 or −1 */
  step(direction) {
    const figures = direction > 0 ? this.newest : this.newest.reverse();
    if (figures.some((block) => takeBeat(block, direction))) return true;
    const to = direction > 0 ? this.at + 1 : this.stepStart - 1;
    if (!this.parts[to]) return false;
    this.reveal(to);
    return true;
  }
}
