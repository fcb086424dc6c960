// The Break it tab of a static page. widgets/embedding.py worked out its cases, one switch at a time.
import { element } from "../views/player/dom.js";
import { dataIn } from "./data.js";

export const BREAK_IT = "Break it";

/** @typedef {{broken: string[], recording: any, sides: Side[], lost: string}} BrokenCase */
/** @typedef {{name: string, words: string, cases: BrokenCase[]}} BreakingSwitch */

export class BreakingPanel {
  /** @param {import("../views/offline.js").OfflineHost} host @param {HTMLElement} root */
  constructor(host, root) {
    this.host = host;
    this.root = root;
    this.el = root.appendChild(element("div.spanner-player")).appendChild(element("div.spanner-kernel-panel"));
    /** The cases of the figure's own graph. @type {BrokenCase[]} */ this.own = [];
    /** Those of the graph on show. @type {BrokenCase[]} */ this.cases = [];
    /** @type {BreakingSwitch[]} */ this.switches = [];
  }

  /** Its files are fetched when it first opens. On leaving it, the figure's own run comes back. @param {string} tab */
  async turned(tab) {
    const { host, root } = this;
    if (tab === BREAK_IT) {
      [this.own, this.switches] = await Promise.all([dataIn(root.dataset.cases), dataIn(root.dataset.switches)]);
      if (host.player.tab !== BREAK_IT) return;
      host.menu.selectedIndex = 0;
      this.show(this.own, this.own[0]);
    } else if (this.cases.length) {
      host.load(host.recordings[0], this.cases === this.own);
      this.cases = [];
    }
  }

  /** @param {BrokenCase[]} cases of one graph @param {BrokenCase} chosen */
  show(cases, chosen) {
    const { host, el, own } = this;
    const focused = [...el.querySelectorAll("input, button")].findIndex((each) => each.matches(":focus"));
    host.load(chosen.recording ?? host.recordings[0], cases === (this.cases.length ? this.cases : own));
    host.player.showSides(chosen.sides);
    this.cases = cases;
    const back = element("button", { onclick: () => this.show(own, own[0]) }, "back to this page's graph");
    el.replaceChildren(
      ...this.switches.map((each) => this.row(each, chosen)),
      ...(cases === own ? [] : [back]),
      element("div", { innerHTML: chosen.lost }),
    );
    el.querySelectorAll("input, button")[focused]?.focus({ preventScroll: true });
  }

  /** @param {BreakingSwitch} which @param {BrokenCase} chosen */
  row({ name, words, cases: example }, chosen) {
    const checked = chosen.broken.includes(name);
    const next = this.cases.find(({ broken }) => broken.join() === (checked ? "" : name));
    const onchange = () => next && this.show(this.cases, next);
    const box = element("input", { type: "checkbox", checked, disabled: !next, onchange });
    const onclick = () => this.show(example, example[1]);
    const showMe = element("button", { title: `An example: ${words}`, onclick }, "show me");
    return element("div.switch", {}, element("label", {}, box, ` ${words}`), showMe);
  }
}
