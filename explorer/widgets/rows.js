// The browser's half of rows.py: a list in folding sections, in which a click or an arrow key chooses a row.

/** @typedef {{title: string, count: number, shown: number}} Section */

/** @param {{model: any, el: HTMLElement}} context */
function render({ model, el }) {
  const list = el.appendChild(document.createElement("div"));
  list.className = "spanner-sections";
  const options = () => [...list.querySelectorAll("[role=option]")];

  /** @param {number} row */
  function choose(row) {
    if (row < 0 || row >= options().length) return;
    model.set("chosen", row);
    model.save_changes();
  }

  /** @param {Element} section @param {boolean} open */
  function unfold(section, open) {
    section.querySelector("button")?.setAttribute("aria-expanded", String(open));
  }

  function mark() {
    options().forEach((item, row) => (item.ariaSelected = String(row === model.get("chosen"))));
    const section = list.querySelector(".spanner-folded[aria-selected=true]")?.closest("section");
    if (section) unfold(section, true);
  }

  function fill() {
    /** @type {string[]} */
    const rows = [...model.get("rows")];
    /** @param {Section} section */
    const html = ({ title, count, shown }) => {
      const items = rows
        .splice(0, count)
        .map((row, place) => `<div role="option" class="${place < shown ? "" : "spanner-folded"}">${row}</div>`);
      return `<section><button aria-expanded="false">${title}</button>
        <div class="spanner-rows" role="listbox" tabindex="0">${items.join("")}</div></section>`;
    };
    list.innerHTML = model.get("sections").map(html).join("");
    for (const section of list.children) {
      const [button, box] = section.children;
      box.ariaLabel = `${model.get("label")}: ${button.textContent}`;
      button.addEventListener("click", () => unfold(section, button.ariaExpanded !== "true"));
    }
    options().forEach((item, row) => item.addEventListener("click", () => choose(row)));
    mark();
  }

  list.onkeydown = (event) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!move) return;
    event.preventDefault();
    event.stopPropagation();
    choose(model.get("chosen") + move);
    options()[model.get("chosen")]?.scrollIntoView({ block: "nearest" });
  };
  list.dataset.lmSuppressShortcuts = "true";
  model.on("change:rows", fill);
  model.on("change:sections", fill);
  model.on("change:chosen", mark);
  fill();
}

export default { render };
