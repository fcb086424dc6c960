// The words and figures round the map: the headline, the sentence or answer, and the potential bar.
import { amount, between, button, count, element } from "./dom.js";
import { withTerms } from "./terms.js";

export class Headline {
  constructor() {
    this.when = element("span");
    this.edges = element("b");
    this.of = element("span");
    this.lightness = element("b");
    this.weight = element("span", { title: "The spanner's weight ÷ the tree's" }, "lightness ", this.lightness);
    const meaning = "The largest factor by which a distance is longer in the spanner than in the graph";
    this.stretch = element("span.spanner-quiet", { title: meaning });
    this.warning = element("span.spanner-warning");
    const edges = element("span", {}, this.when, this.edges, this.of);
    this.el = element("div.spanner-headline", {}, edges, this.weight, this.stretch, this.warning);
  }

  /**
   * Stretch is measured only for the finished spanner, so it shows only beside that spanner's figures.
   * @param {Basemap} basemap @param {Tally} from @param {Tally} to @param {number} t @param {"input" | "so far" | "kept"} what
   */
  show(basemap, from, to, t, what) {
    const input = what === "input";
    this.when.textContent = input ? "the input has " : `${what} `;
    const shortcuts = between(from.edges, to.edges, t) - basemap.tree_edges;
    this.edges.textContent = input ? basemap.edge_count : count(shortcuts);
    this.of.textContent = input ? "" : ` of ${basemap.shortcut_count}`;
    this.weight.hidden = this.stretch.hidden = input;
    this.lightness.textContent = to.lightness === null ? "∞" : between(from.lightness, to.lightness, t).toFixed(2);
    this.stretch.textContent =
      what === "kept" ? `stretch ${basemap.stretch}, of ${basemap.allowed_stretch} allowed` : "";
    this.warning.textContent = basemap.warning;
  }
}

export class Story {
  /** @param {Config} config @param {() => void} onClose */
  constructor(config, onClose) {
    this.config = config;
    this.title = element("h3");
    this.text = element("p");
    this.picture = element("div.spanner-payment");
    this.drawn = "";
    this.close = button("×", "Back to the sentence", onClose);
    this.el = element(
      "div.spanner-story",
      {},
      this.close,
      element("div", { role: "status", ariaLive: "polite" }, this.title, this.picture, this.text),
    );
  }

  /** @param {string} title @param {string} text @param {boolean} isAnswer @param {string} [picture] SVG, from `Answer.picture` */
  show(title, text, isAnswer, picture = "") {
    this.close.hidden = !isAnswer;
    this.el.classList.toggle("spanner-answer", isAnswer);
    if (this.title.textContent === title && this.text.textContent === text && this.drawn === picture) return;
    this.picture.innerHTML = this.drawn = picture;
    this.title.textContent = title;
    this.text.replaceChildren(...withTerms(this.config, text));
    this.el.scrollTop = 0;
    this.fit();
  }

  /** A long answer gets smaller type before it gets a scroll bar. */
  fit() {
    for (const size of ["", "0.92em", "0.85em"]) {
      this.el.style.fontSize = size;
      if (this.el.scrollHeight <= this.el.clientHeight + 1) break;
    }
  }
}

export class BudgetBar {
  constructor() {
    this.parts = ["left", "released"].map((name) => element(`i.spanner-${name}`));
    this.left = element("span");
    this.released = element("b");
    const meaning = "All the potential that this hierarchy can ever release is the weight of one minimum spanning tree";
    this.el = element(
      "div.spanner-budget",
      { title: meaning },
      element("div", {}, this.left, this.released),
      element("div.spanner-bar", { ariaHidden: true }, ...this.parts),
    );
  }

  /** @param {Budget | null} budget */
  show(budget) {
    this.el.hidden = !budget;
    if (!budget) return;
    const { whole, left, released } = budget;
    this.left.textContent = `potential left: ${amount(left, whole)} of ${amount(whole)}`;
    this.released.textContent = amount(released, whole) === "0" ? "" : `${amount(released)} released`;
    [left, released].forEach(
      (part, at) => (this.parts[at].style.width = `${Math.max(0, Math.min(100, (100 * part) / whole))}%`),
    );
  }
}
