// The row of tabs, and the Steps tab's pseudocode.
import { element, reveal } from "./dom.js";

const IN_PLAIN_VIEW = 3;

export class TabBar {
  /** @param {string[]} titles @param {(title: string) => void} onChoose */
  constructor(titles, onChoose) {
    const rest = titles.slice(IN_PLAIN_VIEW);
    this.tabs = titles
      .slice(0, IN_PLAIN_VIEW)
      .map((title) => element("button", { role: "tab", onclick: () => onChoose(title) }, title));
    const options = [
      element("option", { value: "", hidden: true }, "more"),
      ...rest.map((title) => element("option", {}, title)),
    ];
    this.more = element(
      "select",
      { ariaLabel: "More tabs", hidden: !rest.length, onchange: () => onChoose(this.more.value) },
      ...options,
    );
    this.el = element("div.spanner-tabs", {}, element("div", { role: "tablist" }, ...this.tabs), this.more);
  }

  /** @param {string} title */
  show(title) {
    for (const tab of this.tabs) tab.ariaSelected = tab.textContent === title;
    this.more.value = this.tabs.some((tab) => tab.textContent === title) ? "" : title;
    this.more.classList.toggle("spanner-chosen", this.more.value !== "");
  }
}

export class Script {
  /** @param {Config} config @param {(stage: number) => void} onChoose */
  constructor(config, onChoose) {
    const lines = config.script.map(([title, line], stage) =>
      element(
        "div",
        { role: "option", onclick: () => onChoose(stage) },
        element(stage < config.stage.BAND ? "i" : "b", {}, title),
        element("span", {}, line),
      ),
    );
    this.el = element("div.spanner-rows.spanner-script", { role: "listbox", ariaLabel: "Pseudocode" }, ...lines);
  }

  /** @param {number} stage */
  show(stage) {
    [...this.el.children].forEach((line, at) => (line.ariaSelected = at === stage));
    if (this.el.children[stage]) reveal(this.el, this.el.children[stage]);
  }
}
