/**
 * Shows a picture, and tells the kernel which of its parts was tapped.
 * @param {{model: any, el: HTMLElement}} widget
 */
function render({ model, el }) {
  const show = () => {
    const focused = el.querySelector(":focus")?.getAttribute("data-part");
    el.innerHTML = model.get("html");
    /** @type {SVGElement | null} */ (el.querySelector(`[data-part="${focused}"]`))?.focus();
  };
  /** @param {Event} event */
  const tap = (event) => {
    const part = /** @type {Element} */ (event.target).closest("[data-part]");
    if (!part) return;
    event.preventDefault();
    event.stopPropagation();
    model.send(Number(part.getAttribute("data-part")));
  };
  el.addEventListener("click", tap);
  el.addEventListener("keydown", (event) => event.key === " " && tap(event));
  model.on("change:html", show);
  show();
  return () => model.off("change:html", show);
}

export default { render };
