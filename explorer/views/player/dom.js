// Helpers for making elements and writing numbers. Text goes in as text nodes, so a user's label cannot become
// markup.

/**
 * @param {string} tag a tag and its classes, as "div.one.two"
 * @param {Record<string, any>} [properties] @param {(Node | string)[]} children @returns {any}
 */
export function element(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const made = Object.assign(document.createElement(name), properties);
  made.classList.add(...classes);
  made.append(...children);
  return made;
}

/** @param {string} text @param {string} name what it is called aloud @param {() => void} onclick */
export function button(text, name, onclick) {
  return element("button", { type: "button", title: name, ariaLabel: name, onclick }, text);
}

/** @param {number} value */
export function count(value) {
  return Math.round(value).toLocaleString("en");
}

/** As `amount` in graph/counting.py. @param {number} value @param {number} [whole] @returns {string} */
export function amount(value, whole = 0) {
  const size = Math.abs(value);
  if (size <= 1e-9 * whole) return "0";
  const sign = value < 0 ? "−" : "";
  if (size >= 1e6 && size < 1e12) return `${sign}${amount(size / 1e6)}M`;
  return sign + (size >= 100 && size < 1e6 ? count(size) : Number(size.toPrecision(3)));
}

/** @param {number} from @param {number} to @param {number} t */
export function between(from, to, t) {
  return from + (to - from) * t;
}

/** Scrolls a list alone, where `scrollIntoView` would move the notebook too. @param {HTMLElement} list @param {Element} item */
export function reveal(list, item) {
  const outer = list.getBoundingClientRect();
  const inner = item.getBoundingClientRect();
  list.scrollTop +=
    Math.min(0, inner.top - outer.top - inner.height) || Math.max(0, inner.bottom - outer.bottom + inner.height);
}
