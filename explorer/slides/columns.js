// A slide's body: a large figure, and a narrow column of words beside it. On an upright screen the words go under it.
import { element } from "../views/player/dom.js";
import { isFigure } from "./blocks.js";
import { layOut } from "./layout.js";

// The shares of the body that the words may take. They get the first in which they fit.
const WORD_SHARES = [0.33, 0.39, 0.45, 0.52];

/** @typedef {{own: HTMLElement[], shown: HTMLElement[]}} Page `own` are the blocks that no earlier page shows */

export class Columns {
  /** @param {HTMLElement[][]} scenes each with its blocks in the order of the presses */
  constructor(scenes) {
    const blocks = scenes.flat();
    this.scenes = scenes;
    this.figures = element("div.deck-figures", {}, ...blocks.filter(isFigure));
    this.words = element("div.deck-words", {}, ...blocks.filter((block) => !isFigure(block)));
    this.figures.hidden = !blocks.some(isFigure);
    this.words.hidden = !this.figures.hidden && ![...this.words.children].some((block) => block.hasChildNodes());
    this.el = element("div.deck-body", {}, this.figures, this.words);
  }

  /** Sizes the blocks. A figure stays while its words go on to further pages. @returns {Page[]} */
  fit() {
    const beside = !this.figures.hidden && !this.words.hidden;
    /** @type {HTMLElement[][][]} */ let wordPages = [];
    this.el.classList.toggle("deck-beside", beside);
    for (const share of beside ? WORD_SHARES : [1]) {
      this.words.style.flexBasis = `${100 * share}%`;
      const laidOut = this.scenes.map((scene) => {
        const blocks = scene.filter((block) => !isFigure(block));
        return layOut(blocks, this.words.clientHeight, beside);
      });
      wordPages = laidOut.map(({ pages }) => pages);
      if (!laidOut.some(({ cramped }) => cramped)) break;
    }
    return this.scenes.flatMap((scene, at) => {
      const figurePages = layOut(scene.filter(isFigure), this.figures.clientHeight, beside).pages;
      return together(scene, figurePages, wordPages[at]);
    });
  }
}

/**
 * A new page begins whenever either column turns its own.
 * @param {HTMLElement[]} blocks @param {HTMLElement[][]} figurePages @param {HTMLElement[][]} wordPages @returns {Page[]}
 */
function together(blocks, figurePages, wordPages) {
  const columns = [figurePages, wordPages];
  const open = columns.map(([first]) => first);
  /** @type {Page[]} */ const pages = [{ own: [], shown: open.flat() }];
  for (const block of blocks) {
    const column = isFigure(block) ? 0 : 1;
    if (!open[column].includes(block)) {
      open[column] = columns[column].find((page) => page.includes(block)) ?? [];
      pages.push({ own: [], shown: open.flat() });
    }
    pages[pages.length - 1].own.push(block);
  }
  return pages;
}
