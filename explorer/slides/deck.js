// Shows the slides one at a time, and turns a clicker's keys into steps. It serves live and static slides alike.
import { canFillScreen, toggleFullScreen } from "../views/full_screen.js";
import { button, element } from "../views/player/dom.js";
import { Notes } from "./notes.js";
import { photographPlots, printWhenAsked } from "./printing.js";
import { Slide } from "./slide.js";

/** @type {Record<string, number>} */
const TURNS = { PageDown: 1, ArrowRight: 1, ArrowDown: 1, " ": 1, PageUp: -1, ArrowLeft: -1, ArrowUp: -1 };
const TYPED_IN = "textarea, [contenteditable], input:is([type=text], [type=number], [type=password], :not([type]))";
const LOADING = ".deck-widget:not(:has(.jupyter-widgets)), .spanner-explorer:not([data-painted])";
// For so many milliseconds, a press waits for a figure that is loading, rather than pass over its beats.
const MOST_WAIT = 10_000;

class Deck {
  /** @param {HTMLElement} el */
  constructor(el) {
    this.el = el;
    this.slides = [...el.children].map((section) => new Slide(/** @type {HTMLElement} */ (section)));
    this.index = this.request = this.steppedAt = 0;
    // Whether the focus was last moved by Tab, and whether the pointer has been used since the last step.
    this.tabbed = this.pointed = false;
    this.notes = new Notes((event) => this.pressed(event));
    this.place = element("span", { role: "status" });
    const controls = button("controls", "The explorer's controls (C)", () => this.toggleControls());
    controls.className = "deck-controls-button";
    const buttons = [
      controls,
      button("notes", "Speaker's notes (N)", () => this.openNotes()),
      ...(canFillScreen() ? [button("full screen", "Full screen (F)", toggleFullScreen)] : []),
      button("‹", "Back (Page Up)", () => this.step(-1)),
      button("›", "On (Page Down)", () => this.step(1)),
    ];
    el.append(element("footer", {}, ...buttons, this.place));
    this.sizes = new ResizeObserver(() => (this.request ||= requestAnimationFrame(() => this.resized())));
    // Captured, so that no slider or menu ever sees a clicker's key.
    addEventListener("keydown", (event) => this.pressed(event), true);
    addEventListener("pointerdown", () => Object.assign(this, { tabbed: false, pointed: true }), true);
    addEventListener("resize", () => (this.pointed = false));
    addEventListener("hashchange", () => this.followAddress());
    printWhenAsked(this.slides);
    this.followAddress();
  }

  get slide() {
    return this.slides[this.index];
  }

  followAddress() {
    this.go(parseInt(location.hash.slice(1)) - 1 || 0);
  }

  /** @param {number} index @param {boolean} [atTheEnd] */
  go(index, atTheEnd = false) {
    photographPlots();
    this.index = Math.max(0, Math.min(this.slides.length - 1, index));
    // The next slide is laid out unseen, so that its figures are ready in time.
    this.slides.forEach(({ el }, at) => {
      el.dataset.when = ["now", "next"][at - this.index] ?? "other";
      el.inert = at !== this.index;
    });
    this.el.classList.remove("deck-controls");
    this.slide.enter(atTheEnd);
    this.slide.fit();
    this.slides[this.index + 1]?.enter(false);
    this.slides[this.index + 1]?.fit();
    this.sizes.disconnect();
    for (const each of [this.el, ...this.slide.el.querySelectorAll(".deck-block, .deck-figure")]) {
      this.sizes.observe(each);
    }
    history.replaceState(null, "", `#${this.index + 1}`);
    this.stepped();
  }

  /** A figure has loaded or changed, or the window has. One that is being played with holds still while it fits. */
  resized() {
    const { body } = this.slide;
    this.request = 0;
    if (!this.pointed || body.scrollHeight > body.clientHeight + 1) this.slide.fit();
    this.slides[this.index + 1]?.fit();
    this.showPlace();
  }

  stepped() {
    this.steppedAt = performance.now();
    this.pointed = false;
    this.showPlace();
  }

  showPlace() {
    const { slide, slides, index } = this;
    const page = slide.pages.length > 1 ? `.${slide.pageOf(slide.at) + 1}` : "";
    this.place.textContent = `${index + 1}${page} / ${slides.length}`;
    this.notes.show(this.place.textContent, slide, slides[index + 1]);
  }

  /** @param {number} direction 1 or −1 @param {boolean} [wholeSlide] */
  step(direction, wholeSlide = false) {
    const loading = this.slide.figures.some((block) => block.querySelector(LOADING));
    if (loading && direction > 0 && !wholeSlide && performance.now() < this.steppedAt + MOST_WAIT) return;
    if (!wholeSlide && (direction > 0 ? this.slide.forward() : this.slide.back())) this.stepped();
    else if (this.slides[this.index + direction]) {
      this.go(this.index + direction, direction < 0);
    }
  }

  toggleControls() {
    this.el.classList.toggle("deck-controls");
  }

  openNotes() {
    this.notes.open();
    this.showPlace();
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const target = /** @type {Element} */ (event.target);
    this.tabbed ||= key === "Tab";
    // Some clickers send arrows, so a control that was only touched does not get them. One reached by Tab does.
    const controls = target.matches(TYPED_IN) || (this.tabbed && !target.matches("body"));
    if (ctrlKey || metaKey || altKey || (controls && !/^(Page|F5)/.test(key))) return;

    const blank = this.el.classList.contains("deck-blank");
    if (/^[b.]$/i.test(key) || (blank && key in TURNS)) this.el.classList.toggle("deck-blank");
    else if (key in TURNS) this.step(TURNS[key], shiftKey);
    else if (key === "Home" || key === "End") this.go(key === "Home" ? 0 : Infinity);
    else if (/^n$/i.test(key)) this.openNotes();
    else if (/^c$/i.test(key)) this.toggleControls();
    // A clicker's start button sends F5, which would reload the page and run the notebook again.
    else if (/^(f|F5)$/i.test(key)) toggleFullScreen();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}

new Deck(/** @type {HTMLElement} */ (document.querySelector(".deck")));
