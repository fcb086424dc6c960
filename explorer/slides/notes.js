// The speaker's window. The slides' page writes into it, so it needs no server.
import { element } from "../views/player/dom.js";

export class Notes {
  /** @param {(event: KeyboardEvent) => void} onKey a clicker works whichever window has the focus */
  constructor(onKey) {
    this.onKey = onKey;
    /** @type {Window | null} */ this.window = null;
    this.clock = element("time");
    this.el = element("div");
    this.ticking = 0;
    addEventListener("pagehide", () => this.window?.close());
  }

  open() {
    if (this.window && !this.window.closed) return this.window.focus();
    this.window = open("", "", "popup,width=760,height=640");
    if (!this.window) return;
    const { document: page } = this.window;
    page.title = `Notes: ${document.title}`;
    page.head.append(element("style", {}, document.querySelector("#deck-style")?.textContent ?? ""));
    page.body.append(element("div.deck-notes", {}, this.clock, this.el));
    this.window.addEventListener("keydown", this.onKey);
    const tick = () => (this.clock.textContent = new Date().toLocaleTimeString([], { timeStyle: "short" }));
    tick();
    clearInterval(this.ticking);
    this.ticking = setInterval(tick, 1000);
  }

  /** @param {string} place @param {import("./slide.js").Slide} slide @param {import("./slide.js").Slide} [next] */
  show(place, slide, next) {
    if (!this.window || this.window.closed) return;
    const copies = (/** @type {Element} */ of) => [...of.childNodes].map((node) => node.cloneNode(true));
    const notes = slide.notes.hasChildNodes() ? copies(slide.notes) : [element("p", {}, "This slide has no notes.")];
    const coming = next ? `Next: ${next.header.textContent}` : "This is the last slide.";
    this.el.replaceChildren(place, ...copies(slide.header), ...notes, element("footer", {}, coming));
    for (const remark of this.el.querySelectorAll("details")) remark.open = true;
  }
}
