// The speaker's window: the notes, the time elapsed, and the next slide. The slides' page writes into it, so it needs
// no server.
import { button, element } from "../views/player/dom.js";
import { stillCopy } from "./printing.js";

const PREVIEW_WIDTH = 440; // pixels

/** The slide as it opens, in miniature. It is laid out for the main window, so it keeps that size and is scaled. @param {HTMLElement} slide */
function preview(slide) {
  const [copy, scale] = [stillCopy(slide), PREVIEW_WIDTH / innerWidth];
  copy.dataset.when = "now";
  const deck = element("div.deck", {}, copy);
  deck.style.cssText = `position: absolute; width: ${innerWidth}px; height: ${innerHeight}px; scale: ${scale}`;
  const frame = element("div.deck-preview", {}, deck);
  frame.style.cssText = `width: ${PREVIEW_WIDTH}px; height: ${innerHeight * scale}px`;
  return frame;
}

export class Notes {
  /** @param {(event: KeyboardEvent) => void} onKey a clicker works whichever window has the focus */
  constructor(onKey) {
    this.onKey = onKey;
    /** @type {Window | null} */ this.window = null;
    this.clock = element("time");
    this.el = element("div");
    this.ticking = this.startedAt = 0;
    addEventListener("pagehide", () => this.window?.close());
  }

  open() {
    if (this.window && !this.window.closed) return this.window.focus();
    this.window = open("", "", "popup,width=760,height=760");
    if (!this.window) return;
    const { document: page } = this.window;
    const restart = button("restart", "Restart the time elapsed", () => {
      this.startedAt = Date.now();
      restart.blur();
      this.tick();
    });
    page.title = `Notes: ${document.title}`;
    page.head.append(element("style", {}, document.querySelector("#deck-style")?.textContent ?? ""));
    page.body.append(element("div.deck-notes", {}, element("div.deck-clock", {}, this.clock, " ", restart), this.el));
    this.window.addEventListener("keydown", this.onKey);
    this.startedAt ||= Date.now();
    this.tick();
    clearInterval(this.ticking);
    this.ticking = setInterval(() => this.tick(), 1000);
  }

  tick() {
    const seconds = Math.floor((Date.now() - this.startedAt) / 1000);
    const elapsed = `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, "0")}`;
    this.clock.textContent = `${new Date().toLocaleTimeString([], { timeStyle: "short" })} · ${elapsed} elapsed`;
  }

  /** @param {string} place @param {import("./slide.js").Slide} slide @param {import("./slide.js").Slide} [next] */
  show(place, slide, next) {
    if (!this.window || this.window.closed) return;
    const copies = (/** @type {Element} */ of) => [...of.childNodes].map((node) => node.cloneNode(true));
    const notes = slide.notes.hasChildNodes() ? copies(slide.notes) : [element("p", {}, "This slide has no notes.")];
    const coming = next ? ["Next:", preview(next.el)] : ["This is the last slide."];
    this.el.replaceChildren(place, ...copies(slide.header), ...notes, element("footer", {}, ...coming));
    for (const remark of this.el.querySelectorAll("details")) remark.open = true;
  }
}
