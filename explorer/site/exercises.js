// Marks a typed answer by the scheme that course/exercises/marking.py worked out.

/**
 * @typedef {object} Scheme
 * @property {string} right
 * @property {string} wrong
 * @property {[value: number, tolerance: number, verdict: string][]} [numbers]
 * @property {string[][]} [choices]
 */

/** Reads 12, −0.5, 0,5, 1,280, 1e8, 10^8, 5*256 and 1/288. Anything else is NaN. @param {string} text */
function typedNumber(text) {
  const plain = text
    .replaceAll("−", "-")
    .replaceAll("**", "^")
    .replace(/[1-9]\d{0,2}(,\d{3})+(?!\d)/g, (grouped) => grouped.replaceAll(",", ""))
    .replaceAll(",", ".");
  let value = 1;
  for (const [, sign, factor] of `*${plain}`.matchAll(/([*×/])([^*×/]*)/g)) {
    const [base, power = 1, ...more] = factor.split("^").map((part) => (part.trim() ? Number(part) : NaN));
    value = more.length ? NaN : sign === "/" ? value / base ** power : value * base ** power;
  }
  return value;
}

/** In any order and case, with or without brackets and quotes. @param {string} text */
function typedNames(text) {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).sort().join(" ");
}

/** @param {Scheme} scheme @param {string} text */
function verdictOn({ right, wrong, numbers = [], choices }, text) {
  if (!text.trim()) return "No answer yet.";
  if (choices) return choices.some((choice) => typedNames(choice.join(" ")) === typedNames(text)) ? right : wrong;
  const answer = typedNumber(text);
  if (!Number.isFinite(answer)) return "This page reads a number such as 12, 0.25, 1/8 or 10^6.";
  // As Python's math.isclose.
  const close = numbers.find(
    ([value, tolerance]) => Math.abs(answer - value) <= tolerance * Math.max(Math.abs(answer), Math.abs(value)),
  );
  return close?.[2] ?? wrong;
}

/** @param {HTMLFormElement} form */
export function markIn(form) {
  /** @type {Scheme} */ const scheme = JSON.parse(form.dataset.scheme ?? "");
  const input = /** @type {HTMLInputElement} */ (form.querySelector("input"));
  const output = /** @type {HTMLOutputElement} */ (form.querySelector("output"));
  input.oninput = () => (output.value = "");
  form.onsubmit = (event) => {
    event.preventDefault();
    output.value = verdictOn(scheme, input.value);
    output.classList.toggle("right", output.value === scheme.right);
  };
}
