// Runs a figure that has one control, and perhaps parts to tap. course/common/precomputed.py drew all its states ahead, and
// explains how they are stored.
import { onTaps, redraw } from "../course/common/taps.js";
import { dataIn } from "./data.js";

const MILLISECONDS_A_STATE = 400;

/** @typedef {{weights: Record<number, string>, cases: Record<string, number[]>, otherwise: number[]}} StateLayer */

/** It runs the slider to its end, from the start if it is there already. @param {HTMLElement} button @param {HTMLInputElement} slider */
function playWith(button, slider) {
  let timer = 0;
  /** @param {boolean} playing */
  function play(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(() => move(slider.valueAsNumber + 1), MILLISECONDS_A_STATE) : 0;
    button.textContent = playing ? "❚❚" : "▶\uFE0E";
    button.ariaLabel = playing ? "Pause" : "Play";
  }
  /** @param {number} to */
  function move(to) {
    slider.valueAsNumber = to;
    slider.dispatchEvent(new Event("input"));
    if (slider.value === slider.max) play(false);
  }
  slider.onchange = () => play(false);
  button.onclick = () => {
    play(!timer);
    if (timer && slider.value === slider.max) move(0);
  };
}

/** @param {HTMLElement} figure */
export async function showStates(figure) {
  const control = /** @type {HTMLInputElement} */ (figure.querySelector("input"));
  const drawing = /** @type {HTMLElement} */ (figure.querySelector(".drawing"));
  const button = figure.querySelector("button");
  if (button) playWith(button, control);
  const labels = JSON.parse(figure.dataset.labels ?? "");
  const { elements, layers, states, chosen: opening } = await dataIn(figure.dataset.states);
  /** @type {Set<number>} */ const chosen = new Set(opening);

  /** @param {StateLayer} layer */
  function drawn({ weights, cases, otherwise }) {
    const sum = [...chosen].reduce((total, part) => total + BigInt(weights[part] ?? 0), 0n);
    return (cases[String(sum)] ?? otherwise).map((each) => elements[each]).join("");
  }

  /** @returns {void} */
  function show() {
    const isSlider = control.type === "range";
    const place = isSlider ? control.valueAsNumber : Number(control.checked);
    redraw(drawing, states[place].map((/** @type {number} */ each) => drawn(layers[each])).join(""));
    // A drawing that meets a goal of its game turns that goal's part on, for good.
    const earned = drawing.querySelector("[data-earns]")?.getAttribute("data-earns");
    if (earned && !chosen.has(Number(earned))) {
      chosen.add(Number(earned));
      return show();
    }
    if (isSlider) control.ariaValueText = labels[place];
    figure.querySelector("output")?.replaceChildren(labels[place]);
  }

  control.addEventListener("input", show);
  onTaps(drawing, (part) => {
    if (!chosen.delete(part)) chosen.add(part);
    show();
  });
  show();
  figure.dataset.ready = "";
}
