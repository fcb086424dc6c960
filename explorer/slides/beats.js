// Steps an explorer on a slide by its own Back and Forward buttons, which are the same with a kernel and without.
import { explorerIn } from "./layout.js";

/**
 * Takes one beat, if there is one left that way. The beats run from where the figure opened to the end of its
 * timeline, or as far as the cell's tag says. A figure that was turned to a stage, or to any tab but the ledger, is
 * about that, and so has none unless the tag gives it some.
 * @param {HTMLElement} block @param {number} direction 1 or −1
 */
export function takeBeat(block, direction) {
  const explorer = explorerIn(block);
  const timeline = explorer?.querySelector(".spanner-timeline");
  if (!explorer || !timeline) return false;
  const now = Number(timeline.ariaValueNow);
  if (!block.dataset.opening) {
    const tab = explorer.querySelector('.spanner-tabs [aria-selected="true"]')?.textContent;
    const plays = tab === "Ledger" || ["none", "finale"].includes(explorer.dataset.tab ?? "");
    block.dataset.opening = `${now}`;
    block.dataset.beats ||= plays ? "Infinity" : "0";
  }
  const first = Number(block.dataset.opening);
  const last = Math.min(first + Number(block.dataset.beats), Number(timeline.ariaValueMax));
  if (first >= last || (direction > 0 ? now >= last : now <= first)) return false;
  const button = explorer.querySelector(`.spanner-transport > [aria-label="${direction > 0 ? "Forward" : "Back"}"]`);
  /** @type {HTMLElement} */ (button).click();
  return true;
}
