// What slides need to know of a formula. formulas.py has typeset it already, so there is nothing to wait for.

/**
 * The lines of the derivations in `block`, in order. Each line is a list of SVG elements, since its tag is drawn
 * apart from it. Hiding them with `opacity` or `visibility` moves nothing else.
 * @param {Element} block @returns {Element[][]}
 */
export function linesOf(block) {
  return [...block.querySelectorAll(".formula.display")].flatMap((formula) => {
    /** @type {Element[][]} */ const lines = [];
    for (const part of formula.querySelectorAll("[data-step]")) {
      (lines[Number(part.getAttribute("data-step"))] ??= []).push(part);
    }
    return lines;
  });
}
