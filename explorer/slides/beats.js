// Lets a clicker step through a figure on a slide. A drawing of the course has beats of its own, and an explorer's beat
// is one stop of its timeline. A figure with a slider has beats only if its cell's tag says how many: the slider then
// goes from end to end in so many steps.
import { explorerIn } from "./layout.js";

/** @typedef {{taken: number, left: number, take: (direction: number) => void}} Beats */

/** The radio buttons of a drawing, one for each beat. @param {Element} block */
export function beatButtons(block) {
  return /** @type {HTMLInputElement[]} */ ([...block.querySelectorAll(".spanner-beats input")]);
}

/** @param {HTMLInputElement[]} buttons @returns {Beats} */
function ofDrawing(buttons) {
  const taken = buttons.findIndex((each) => each.checked);
  return { taken, left: buttons.length - 1 - taken, take: (direction) => (buttons[taken + direction].checked = true) };
}

/**
 * How many beats an explorer has if its cell does not say. With no tab it plays to the result. A ledger is complete a
 * beat sooner. One that was turned to a stage or to another tab is about that, and stays.
 * @param {HTMLElement} explorer @param {number} left on its timeline
 */
function usualBeats(explorer, left) {
  if (["none", "finale"].includes(explorer.dataset.tab ?? "")) return left;
  return explorer.dataset.highlight === "levels reached" ? left - 1 : 0;
}

/**
 * It presses the explorer's own Back and Forward buttons, which are the same with a kernel and without.
 * @param {HTMLElement} block @param {HTMLElement} explorer @returns {Beats | null}
 */
function ofExplorer(block, explorer) {
  const timeline = explorer.querySelector(".spanner-timeline");
  if (!timeline) return null;
  const [now, end] = [timeline.ariaValueNow, timeline.ariaValueMax].map(Number);
  block.dataset.opening ||= `${now}`;
  block.dataset.beats ||= `${usualBeats(explorer, end - now)}`;
  const first = Number(block.dataset.opening);
  const last = Math.min(first + Number(block.dataset.beats), end);
  const take = (/** @type {number} */ direction) => {
    const button = explorer.querySelector(`.spanner-transport > [aria-label="${direction > 0 ? "Forward" : "Back"}"]`);
    /** @type {HTMLElement} */ (button).click();
  };
  return first < last ? { taken: now - first, left: last - now, take } : null;
}

/**
 * A block's first slider: an ipywidget's on live slides, and a plain input on static ones. Null until it has loaded.
 * @param {HTMLElement} block
 * @returns {{now: number, min: number, max: number, step: number, move: (to: number) => void} | null}
 */
function sliderIn(block) {
  const live = /** @type {any} */ (block.querySelector(".noUi-target"))?.noUiSlider;
  if (live) return { ...live.options.range, now: Number(live.get()), step: live.options.step, move: live.set };
  const input = /** @type {HTMLInputElement | null} */ (block.querySelector("input[type=range]"));
  if (!input) return null;
  const move = (/** @type {number} */ to) => {
    input.valueAsNumber = to;
    input.dispatchEvent(new Event("input"));
  };
  return { now: input.valueAsNumber, min: 0, max: Number(input.max), step: 1, move };
}

/** Counts from wherever the slider is, since it may have been dragged. @param {HTMLElement} block @returns {Beats | null} */
function ofSlider(block) {
  const beats = Number(block.dataset.beats);
  const slider = beats ? sliderIn(block) : null;
  if (!slider) return null;
  const { now, min, max, step, move } = slider;
  const stops = Array.from(
    { length: beats + 1 },
    (_, at) => min + step * Math.round(((max - min) / step / beats) * at),
  );
  const [before, after] = [-1, 1].map((side) => stops.filter((stop) => side * (stop - now) > step / 2));
  const take = (/** @type {number} */ direction) => move(direction > 0 ? after[0] : before[before.length - 1]);
  return { taken: before.length, left: after.length, take };
}

/** Puts a slider that has beats at its start, once, whatever value its notebook opens with. @param {HTMLElement} block */
export function rewindOnce(block) {
  if (!Number(block.dataset.beats) || "rewound" in block.dataset || explorerIn(block)) return;
  const slider = sliderIn(block);
  if (!slider) return;
  slider.move(slider.min);
  block.dataset.rewound = "";
}

/** Where a figure stands in its beats, or null if it has none. @param {HTMLElement} block @returns {Beats | null} */
export function beatsOf(block) {
  const [buttons, explorer] = [beatButtons(block), explorerIn(block)];
  if (buttons.length) return ofDrawing(buttons);
  return explorer ? ofExplorer(block, explorer) : ofSlider(block);
}
