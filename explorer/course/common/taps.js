// Finds which part of a game's picture was tapped, and redraws the picture. Notebooks and the site both use it.

// In pixels. On a phone a part is smaller than a fingertip, so a tap goes to the nearest one within this distance.
const REACH = 24;

/** Keeps the focus on the part that had it. @param {HTMLElement} el @param {string} html */
export function redraw(el, html) {
  const focused = el.querySelector(":focus")?.getAttribute("data-part");
  el.innerHTML = html;
  /** @type {SVGElement | null} */ (el.querySelector(`[data-part="${focused}"]`))?.focus({ preventScroll: true });
}

/** @param {HTMLElement} el @param {MouseEvent} event */
function partNear(el, { clientX, clientY }) {
  const away = [...el.querySelectorAll("[data-part]")].map((part) => {
    const { x, y, width, height } = part.getBoundingClientRect();
    return { part, distance: Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY) };
  });
  return away.filter(({ distance }) => distance < REACH).sort((a, b) => a.distance - b.distance)[0]?.part;
}

/** @param {HTMLElement} el @param {(part: number) => void} tapped by a pointer, or with the space bar */
export function onTaps(el, tapped) {
  /** @param {Event} event @param {Element} [nearest] */
  const tap = (event, nearest) => {
    const part = nearest ?? /** @type {Element} */ (event.target).closest("[data-part]");
    if (!part) return;
    event.preventDefault();
    event.stopPropagation();
    tapped(Number(part.getAttribute("data-part")));
  };
  el.addEventListener("click", (event) => tap(event, partNear(el, event)));
  el.addEventListener("keydown", (event) => event.key === " " && tap(event));
}
