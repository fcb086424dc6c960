// Lets a clicker step through an explorer on a slide. A beat is one stop of its timeline.
// It presses the explorer's own Back and Forward buttons, which are the same with a kernel and without.
import { explorerIn } from "./layout.js";

/**
 * How many beats a figure has if its cell does not say. With no tab it plays to the result. A ledger is complete a
 * beat sooner. One that was turned to a stage or to another tab is about that, and stays.
 * @param {HTMLElement} explorer @param {number} left on its timeline
 */
function usualBeats(explorer, left) {
  if (["none", "finale"].includes(explorer.dataset.tab ?? "")) return left;
  return explorer.dataset.highlight === "levels reached" ? left - 1 : 0;
}

/** Takes one beat, if there is one left that way. @param {HTMLElement} block @param {number} direction 1 or −1 */
export function takeBeat(block, direction) {
  const explorer = explorerIn(block);
  const timeline = explorer?.querySelector(".spanner-timeline");
  if (!explorer || !timeline) return false;
  const [now, end] = [timeline.ariaValueNow, timeline.ariaValueMax].map(Number);
  block.dataset.opening ||= `${now}`;
  block.dataset.beats ||= `${usualBeats(explorer, end - now)}`;
  const first = Number(block.dataset.opening);
  const last = Math.min(first + Number(block.dataset.beats), end);
  if (first >= last || (direction > 0 ? now >= last : now <= first)) return false;
  const button = explorer.querySelector(`.spanner-transport > [aria-label="${direction > 0 ? "Forward" : "Back"}"]`);
  /** @type {HTMLElement} */ (button).click();
  return true;
}
