// Lays the slides out for the browser's Print: a sheet for each page, all revealed, and a still for each figure.
import { element } from "../views/player/dom.js";
import { fitHeading, layOut } from "./layout.js";

/** @param {HTMLElement} block */
function forPaper(block) {
  const copy = /** @type {HTMLElement} */ (block.cloneNode(true));
  // A copy of an image has no size until it has loaded, and printing will not wait.
  const images = block.querySelectorAll("img");
  copy.querySelectorAll("img").forEach((image, at) => {
    const { naturalWidth, naturalHeight } = images[at];
    image.width ||= naturalWidth;
    image.style.aspectRatio = `${naturalWidth} / ${naturalHeight}`;
  });
  const still = copy.querySelector(".deck-still");
  if (still) copy.querySelector(".deck-figure")?.replaceChildren(still);
  for (const part of [copy, ...copy.querySelectorAll(".deck-later")]) {
    part.classList.remove("deck-later", "deck-elsewhere");
  }
  return copy;
}

/** @param {import("./slide.js").Slide[]} slides */
export function printWhenAsked(slides) {
  const sheets = element("div.deck-sheets");

  /** @param {import("./slide.js").Slide} slide @param {HTMLElement[]} blocks */
  function addSheet(slide, blocks) {
    const [header, body] = [slide.header.cloneNode(true), element("div.deck-body", {}, ...blocks)];
    const section = element("section", { className: slide.el.className }, header, body);
    section.dataset.when = "now";
    sheets.append(element("div.deck", {}, section, element("footer", {}, `${slides.indexOf(slide) + 1}`)));
    fitHeading(/** @type {HTMLElement} */ (header));
    return body;
  }

  addEventListener("beforeprint", () => {
    sheets.replaceChildren();
    document.body.append(sheets);
    for (const slide of slides) {
      const blocks = slide.blocks.map(forPaper);
      const [, ...more] = layOut(blocks, addSheet(slide, blocks).clientHeight);
      for (const page of more) addSheet(slide, page);
    }
  });
  addEventListener("afterprint", () => sheets.remove());
}
