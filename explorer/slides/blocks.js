// Cuts a slide's cells into blocks, which are what the layout places and a press reveals. A block is a figure, or
// some words: a paragraph, an item of a list, a formula, or a line of code or of printed output.
import { element } from "../views/player/dom.js";

/** @param {HTMLElement} block */
export function isFigure(block) {
  return block.matches(".deck-output");
}

/** @param {string} kind @param {...(Node | string)} children */
function words(kind, ...children) {
  const block = element("div", {}, ...children);
  block.dataset.kind = kind;
  return block;
}

/** Pygments closes its spans at the end of each line, so the markup can be cut there. @param {Element} pre */
function codeLines(pre) {
  const lines = pre.innerHTML.replace(/\n$/, "").split("\n");
  return lines.map((line, at) =>
    words(
      at ? "more code" : "code",
      element("div.highlight", {}, element("pre", { className: pre.className, innerHTML: line || " " })),
    ),
  );
}

/** @param {Element} cell @returns {HTMLElement[]} */
export function blocksOf(cell) {
  return [...cell.childNodes].flatMap((node) => {
    if (!(node instanceof HTMLElement)) {
      return node instanceof Element || node.textContent?.trim() ? words("text", element("p", {}, node)) : [];
    }
    if (node.matches("script, style, link")) return [];
    const printed = node.querySelector(":scope > .deck-figure > pre.printed:only-child");
    if (printed) return codeLines(printed);
    if (isFigure(node)) return node;
    if (node.matches("pre, .highlight")) return codeLines(node.querySelector("pre, code") ?? node);
    if (node.matches("ul, ol")) {
      const start = Number(node.getAttribute("start") ?? 1);
      return [...node.children].map((item, at) => words("item", element(node.localName, { start: start + at }, item)));
    }
    const only = (/** @type {string} */ what) =>
      node.matches(what) || node.querySelector(what)?.textContent?.trim() === node.textContent?.trim();
    if (node.matches("p, img") && only("img")) {
      return element("div.deck-output", {}, element("div.deck-figure", {}, node));
    }
    return words(node.matches("h1, h2, h3, h4, h5, h6") ? "heading" : only(".display") ? "formula" : "text", node);
  });
}

/**
 * Parts a slide's blocks into scenes: some figures in a row, and the words that go beside them. Words go with the
 * figures before them if the slide begins with a figure, and otherwise with those after them.
 * @param {HTMLElement[]} blocks @returns {HTMLElement[][]}
 */
export function scenesOf(blocks) {
  const figureLeads = isFigure(blocks[0]);
  /** @type {HTMLElement[][]} */ const scenes = [];
  blocks.forEach((block, at) => {
    const turns = at > 0 && isFigure(block) === figureLeads && isFigure(blocks[at - 1]) !== figureLeads;
    if (!at || (turns && blocks.slice(at).some(isFigure))) scenes.push([]);
    scenes[scenes.length - 1].push(block);
  });
  return scenes;
}
