// Fits blocks to one column of a slide. Text keeps its size, figures grow to fill the column, and what is too much
// for one page goes on to the next.

// The sizes of text that are tried before a page is broken. A block that is too tall even alone shrinks further.
const TEXT_SIZES = [1, 0.93, 0.86];
const SIZES_WITH_NO_FIGURE = [1.3, 1.16, 1.08, ...TEXT_SIZES];
const SHRINK = 0.93;
// A figure goes on to the next page unless it gets this share of its full size, or this share of the page's height.
const LEAST_SIZE = 0.65;
const LEAST_HEIGHT = 0.74;
// Room to spare goes between the blocks, up to this share of the page's height for each.
const MOST_GAP = 0.05;
// A figure is drawn for a notebook's type, of this many pixels. It grows until that type is as large as the slide's.
const NOTEBOOK_TYPE = 14;

/** @param {HTMLElement} block */
function figureIn(block) {
  return /** @type {HTMLElement | null} */ (block.querySelector(":scope > .deck-figure"));
}

/** @param {HTMLElement} block */
export function explorerIn(block) {
  return /** @type {HTMLElement | null} */ (block.querySelector(".spanner-explorer"));
}

/** @param {Element} part */
function heightOf(part) {
  return part.getBoundingClientRect().height;
}

/** @param {HTMLElement} block */
function isTooWide(block) {
  return block.scrollWidth > block.clientWidth + 1;
}

/** A formula cannot wrap, so a block that is too wide gets smaller type. @param {HTMLElement} block @param {number} size */
function setText(block, size) {
  do {
    block.style.fontSize = `${size}em`;
    size *= SHRINK;
  } while (isTooWide(block) && size > 0.1);
  return heightOf(block);
}

/** As large as fits the height. @param {HTMLElement} block @param {HTMLElement} figure @param {number} height */
function setFigure(block, figure, height) {
  // Bokeh misplaces its canvas when it is zoomed. The explorer lays itself out in any box, and other plots stay small.
  if (explorerIn(block)) {
    figure.style.zoom = "";
    block.style.height = `${height}px`;
    return height;
  }
  block.style.height = "";
  const drawing = /** @type {SVGSVGElement | null} */ (figure.querySelector(".spanner-drawing > svg"));
  if (drawing) {
    const { width, height: tall } = drawing.viewBox.baseVal;
    drawing.style.width = `${Math.min(block.clientWidth, (height * width) / tall)}px`;
    return heightOf(block);
  }
  /** @param {number} zoom */
  const fits = (zoom) => {
    figure.style.zoom = `${zoom}`;
    return heightOf(block) <= height + 0.5 && !isTooWide(block);
  };
  const bokeh = [...figure.querySelectorAll("[class^=bk-]")].some((plot) => plot.getClientRects().length > 0);
  let [low, high] = [0.02, bokeh ? 1 : parseFloat(getComputedStyle(block).fontSize) / NOTEBOOK_TYPE];
  if (!fits(high)) {
    while (high > 1.01 * low) {
      const middle = Math.sqrt(low * high);
      if (fits(middle)) low = middle;
      else high = middle;
    }
    fits(low);
  }
  return heightOf(block);
}

/** The least height that a block needs. @param {HTMLElement} block @param {number} room @param {number} size of text */
function needOf(block, room, size) {
  const figure = figureIn(block);
  if (!figure) return setText(block, size);
  return Math.min(explorerIn(block) ? Infinity : LEAST_SIZE * setFigure(block, figure, Infinity), LEAST_HEIGHT * room);
}

/** @param {number[]} values */
function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/** A heading stays with what it heads, and a formula with the words that lead to it. @param {HTMLElement} block @param {HTMLElement} next */
function leadsTo(block, next) {
  return block.dataset.kind === "heading" || (block.dataset.kind === "text" && next.dataset.kind === "formula");
}

/** @param {HTMLElement[]} blocks @param {number} room */
function breakIntoPages(blocks, room) {
  const needs = blocks.map((block) => needOf(block, room, Math.min(...TEXT_SIZES)));
  const pages = [];
  let start = 0;
  for (let at = 1; at < blocks.length; at++) {
    if (sum(needs.slice(start, at + 1)) <= room) continue;
    const together = at - 1 > start && leadsTo(blocks[at - 1], blocks[at]) && needs[at - 1] + needs[at] <= room;
    const stop = together ? at - 1 : at;
    pages.push(blocks.slice(start, stop));
    start = stop;
  }
  return [...pages, blocks.slice(start)];
}

/** @param {HTMLElement[]} page @param {number} room @param {boolean} beside whether there is another column */
function fitPage(page, room, beside) {
  /** @type {number[]} */ let needs = [];
  const sizes = beside ? TEXT_SIZES : SIZES_WITH_NO_FIGURE;
  for (let tried = 0, size = sizes[0]; size > 0.02; size = sizes[++tried] ?? size * SHRINK) {
    needs = page.map((block) => needOf(block, room, size));
    if (sum(needs) <= room) break;
  }
  // The smallest figure goes first, so that what it leaves unused goes to the others.
  const figures = [...page.keys()].filter((at) => figureIn(page[at])).sort((a, b) => needs[a] - needs[b]);
  let spare = room - sum(needs);
  figures.forEach((at, done) => {
    const share = needs[at] / (sum(figures.slice(done).map((each) => needs[each])) || 1);
    const figure = /** @type {HTMLElement} */ (figureIn(page[at]));
    spare -= setFigure(page[at], figure, needs[at] + share * spare) - needs[at];
  });
  const apart = page.filter((block, at) => !at || block.dataset.kind !== "more code");
  const gap = Math.max(0, Math.min(MOST_GAP * room, spare / (apart.length + 1)));
  for (const block of page) block.style.marginTop = `${apart.includes(block) ? gap : 0}px`;
  // Figures are centred, and so are the words beside them. Words alone stand nearer to their heading.
  const above = Math.max(0, spare - gap * (apart.length - 1)) / (beside || figures.length ? 2 : 4);
  if (page.length) page[0].style.marginTop = `${above}px`;
}

/** A slide's heading shrinks a little, if that keeps it to one line. @param {HTMLElement} header */
export function fitHeading(header) {
  const heading = header.firstElementChild;
  for (const size of TEXT_SIZES) {
    setText(header, size);
    if (!heading || heightOf(heading) < 2 * parseFloat(getComputedStyle(heading).fontSize)) return;
  }
}

/**
 * Sizes the blocks, and returns them page by page. They are `cramped` if a wider column would serve them better.
 * @param {HTMLElement[]} blocks @param {number} room in pixels @param {boolean} beside whether there is another column
 */
export function layOut(blocks, room, beside) {
  const pages = breakIntoPages(blocks, room);
  for (const page of pages) fitPage(page, room, beside);
  const shrunk = blocks.some((block) => parseFloat(block.style.fontSize) < Math.min(...TEXT_SIZES) - 0.001);
  const hasCode = blocks.some((block) => block.dataset.kind === "code");
  return { pages, cramped: pages.length > 1 || shrunk || hasCode };
}
