// The browser's half of rows.py.

/** @param {{model: any, el: HTMLElement}} context */
function render({ model, el }) {
  const list = el.appendChild(document.createElement("div"));
  list.className = "spanner-rows";
  list.role = "listbox";
  list.ariaLabel = model.get("label");
  list.tabIndex = 0;

  /** @param {number} row */
  function choose(row) {
    if (row < 0 || row >= list.children.length) return;
    model.set("chosen", row);
    model.save_changes();
  }

  function mark() {
    [...list.children].forEach((item, row) => (item.ariaSelected = String(row === model.get("chosen"))));
  }

  function fill() {
    list.innerHTML = model
      .get("rows")
      .map((/** @type {string} */ row) => `<div role="option">${row}</div>`)
      .join("");
    [...list.children].forEach((item, row) => item.addEventListener("click", () => choose(row)));
    mark();
  }

  list.onkeydown = (event) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!move) return;
    event.preventDefault();
    event.stopPropagation();
    choose(model.get("chosen") + move);
    list.children[model.get("chosen")]?.scrollIntoView({ block: "nearest" });
  };
  list.dataset.lmSuppressShortcuts = "true";
  model.on("change:rows", fill);
  model.on("change:chosen", mark);
  fill();
}

export default { render };
