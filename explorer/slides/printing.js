// Lays the slides out for the browser's Print: a sheet for each page, with all its words. A figure that changes gets a
// sheet for each beat that its last one does not show.
import { element } from "../views/player/dom.js";
import { beatButtons } from "./beats.js";
import { Columns } from "./columns.js";
import { fitHeading } from "./layout.js";

/** @type {WeakMap<Element, HTMLCanvasElement>} */
const picturesOfPlots = new WeakMap();

/**
 * Keeps a picture of each of a notebook's own Bokeh plots on the slide on show. A copy of a plot would be blank, and
 * so would a picture taken while its slide is hidden.
 */
export function photographPlots() {
  for (const plot of document.querySelectorAll("body > .deck > [data-when=now] [data-root-id]")) {
    const view = /** @type {any} */ (window).Bokeh?.index[plot.getAttribute("data-root-id") ?? ""];
    if (view?.export) picturesOfPlots.set(plot, view.export("png", false).canvas);
  }
}

/** @param {Element} plot */
function pictureOfPlot(plot) {
  const canvas = picturesOfPlots.get(plot);
  if (!canvas) return "This plot has not been drawn yet. Show its slide once, and then print again.";
  const image = element("img", { src: canvas.toDataURL(), width: canvas.width, alt: "A plot" });
  image.style.aspectRatio = `${canvas.width} / ${canvas.height}`;
  return image;
}

/** A copy of a block, or of a whole slide, that needs no script: each live figure is its still. @param {HTMLElement} part */
export function stillCopy(part) {
  const copy = /** @type {HTMLElement} */ (part.cloneNode(true));
  // A copy of an image has no size until it has loaded, and printing will not wait.
  const images = part.querySelectorAll("img");
  copy.querySelectorAll("img").forEach((image, at) => {
    const { naturalWidth, naturalHeight } = images[at];
    image.width ||= naturalWidth;
    image.style.aspectRatio = `${naturalWidth} / ${naturalHeight}`;
  });
  for (const figure of copy.querySelectorAll(".deck-figure:has(+ .deck-still)")) {
    const stills = [...(figure.parentElement?.querySelectorAll(":scope > .deck-still") ?? [])];
    stills.forEach((still, at) => still.toggleAttribute("hidden", at > 0));
    figure.replaceChildren(...stills);
  }
  const plots = part.querySelectorAll("[data-root-id]");
  copy.querySelectorAll("[data-root-id]").forEach((plot, at) => plot.replaceChildren(pictureOfPlot(plots[at])));
  return copy;
}

/**
 * The moments of a page that get a sheet. Each can put a copy of the page into its state.
 * @param {HTMLElement} page @returns {((copy: HTMLElement) => void)[]}
 */
function momentsOf(page) {
  const figure = ".deck-output:not(.deck-elsewhere)";
  const stills = (/** @type {Element} */ of) => [
    ...of.querySelectorAll(`${figure}:has(.deck-still + .deck-still) img`),
  ];
  if (stills(page).length) {
    return stills(page).map((_, now) => (copy) => {
      stills(copy).forEach((still, at) => still.toggleAttribute("hidden", at !== now));
    });
  }
  const buttons = (/** @type {Element} */ of) => [...of.querySelectorAll(figure)].map(beatButtons)[0] ?? [];
  const earlier = buttons(page)
    .slice(0, -1)
    .flatMap((button, beat) => ("printed" in button.dataset ? [beat] : []));
  const moments = earlier.map((beat) => (/** @type {HTMLElement} */ copy) => {
    buttons(copy)[beat].checked = true;
    const words = [...copy.querySelectorAll(".deck-words > :not(.deck-elsewhere)")];
    for (const block of words.slice(beat + 1)) block.classList.add("deck-later");
  });
  return [...moments, () => {}];
}

/** @param {import("./slide.js").Slide[]} slides */
export function printWhenAsked(slides) {
  const sheets = element("div.deck-sheets");

  /** @param {import("./slide.js").Slide} slide @param {number} index */
  function addSheets(slide, index) {
    const columns = new Columns(slide.columns.scenes.map((scene) => scene.map(stillCopy)));
    const header = /** @type {HTMLElement} */ (slide.header.cloneNode(true));
    const section = element("section", { className: slide.el.className }, header, columns.el);
    const master = element("div.deck", {}, section, element("footer", {}, `${index + 1}`));
    section.dataset.when = "now";
    for (const part of master.querySelectorAll(".deck-later")) part.classList.remove("deck-later");
    for (const last of master.querySelectorAll(".spanner-beats > :last-child > input")) {
      /** @type {HTMLInputElement} */ (last).checked = true;
    }
    sheets.append(master);
    fitHeading(header);
    for (const { shown } of columns.fit()) {
      for (const block of columns.scenes.flat()) block.classList.toggle("deck-elsewhere", !shown.includes(block));
      for (const moment of momentsOf(master)) {
        const sheet = /** @type {HTMLElement} */ (master.cloneNode(true));
        moment(sheet);
        for (const block of sheet.querySelectorAll(".deck-elsewhere, .deck-still[hidden]")) block.remove();
        master.before(sheet);
      }
    }
    master.remove();
  }

  addEventListener("beforeprint", () => {
    photographPlots();
    sheets.replaceChildren();
    document.body.append(sheets);
    slides.forEach(addSheets);
  });
  addEventListener("afterprint", () => sheets.remove());
}
