// Lets a clicker step through a figure on a slide. An explorer's beat is one stop of its timeline. A figure with a
// slider has beats only if its cell's tag says how many: the slider then goes from end to end in so many steps.
import { explorerIn } from "./layout.js";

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
 * Presses the explorer's own Back or Forward button, which is the same with a kernel and without.
 * @param {HTMLElement} block @param {HTMLElement} explorer @param {number} direction
 */
function stepExplorer(block, explorer, direction) {
  const timeline = explorer.querySelector(".spanner-timeline");
  if (!timeline) return false;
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

/** Goes on from wherever the slider is, since it may have been dragged. @param {HTMLElement} block @param {number} direction */
function stepSlider(block, direction) {
  const beats = Number(block.dataset.beats);
  const slider = beats ? sliderIn(block) : null;
  if (!slider) return false;
  const { now, min, max, step, move } = slider;
  const stops = Array.from(
    { length: beats + 1 },
    (_, at) => min + step * Math.round(((max - min) / step / beats) * at),
  );
  const to = (direction > 0 ? stops : stops.reverse()).find((stop) => direction * (stop - now) > step / 2);
  if (to !== undefined) move(to);
  return to !== undefined;
}

/** Puts a slider that has beats at its start, once, whatever value its notebook opens with. @param {HTMLElement} block */
export function rewindOnce(block) {
  if (!Number(block.dataset.beats) || "rewound" in block.dataset || explorerIn(block)) return;
  const slider = sliderIn(block);
  if (!slider) return;
  slider.move(slider.min);
  block.dataset.rewound = "";
}

/** Takes one beat, if there is one left that way. @param {HTMLElement} block @param {number} direction 1 or −1 */
export function takeBeat(block, direction) {
  const explorer = explorerIn(block);
  return explorer ? stepExplorer(block, explorer, direction) : stepSlider(block, direction);
}
