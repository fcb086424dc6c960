// The words and figures round the map: the headline, the sentence or answer, and the potential bar.
import { amount, between, button, count, element } from "./dom.js";
import { withTerms } from "./terms.js";

export class Headline {
  constructor() {
    this.when = element("span");
    this.edges = element("b");
    this.of = element("span");
    this.lightness = element("b");
    this.stretch = element("span.spanner-quiet");
    this.warning = element("span.spanner-warning");
    this.el = element(
      "div.spanner-headline",
      {},
      element("span", {}, this.when, this.edges, this.of),
      element("span", { title: "The spanner's weight ÷ the tree's" }, "lightness ", this.lightness),
      this.stretch,
      this.warning,
    );
  }

  /** @param {Atlas} atlas @param {Tally} from @param {Tally} to @param {number} t @param {boolean} final */
  show(atlas, from, to, t, final) {
    this.when.textContent = final ? "kept " : "so far ";
    this.edges.textContent = count(between(from.edges, to.edges, t));
    this.of.textContent = ` of ${atlas.edge_count}`;
    this.lightness.textContent = to.lightness === null ? "∞" : between(from.lightness, to.lightness, t).toFixed(2);
    this.stretch.textContent = `stretch ${atlas.stretch}`;
    this.stretch.title = "No distance in the finished spanner is longer than in the graph by more than this factor";
    this.warning.textContent = atlas.warning;
  }
}

export class Story {
  /** @param {Kit} kit @param {() => void} onClose */
  constructor(kit, onClose) {
    this.kit = kit;
    this.title = element("h3");
    this.text = element("p");
    this.close = button("×", "Back to the sentence", onClose);
    this.el = element(
      "div.spanner-story",
      {},
      this.close,
      element("div", { role: "status", ariaLive: "polite" }, this.title, this.text),
    );
  }

  /** @param {string} title @param {string} text @param {boolean} isAnswer */
  show(title, text, isAnswer) {
    this.close.hidden = !isAnswer;
    this.el.classList.toggle("spanner-answer", isAnswer);
    if (this.title.textContent === title && this.text.textContent === text) return;
    this.title.textContent = title;
    this.text.replaceChildren(...withTerms(this.kit, text));
    this.el.scrollTop = 0;
    // A long answer gets smaller type before it gets a scroll bar.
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
    const { whole, released_before: before, released } = budget;
    const left = whole - before - released;
    const releases = amount(released, whole) !== "0";
    this.left.textContent = `left to release: ${amount(left, whole)}${releases ? "" : ` of ${amount(whole)}`}`;
    this.released.textContent = releases ? `${amount(released)} released` : "";
    [left, released].forEach(
      (part, at) => (this.parts[at].style.width = `${Math.max(0, Math.min(100, (100 * part) / whole))}%`),
    );
  }
}
