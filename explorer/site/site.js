// Brings a page's stills to life as they come near the window.
import { playOffline } from "../views/offline.js";
import { element } from "../views/player/dom.js";

/** @type {Map<Element, HTMLElement>} */
const rootOf = new Map();

// Frames come as scripts, which call this, since a page opened from a file may not fetch.
/** @type {any} */ (window).spannerFrames = (/** @type {Element} */ script, /** @type {any} */ packed) => {
  playOffline(/** @type {HTMLElement} */ (rootOf.get(script)), packed);
};

const nearing = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      const root = /** @type {HTMLElement} */ (target);
      const script = element("script", { src: root.dataset.frames });
      nearing.unobserve(root);
      rootOf.set(script, root);
      document.head.append(script);
    }
  },
  { rootMargin: "600px" },
);
for (const root of document.querySelectorAll("[data-frames]")) nearing.observe(root);

for (const figure of document.querySelectorAll(".slides")) {
  const slider = /** @type {HTMLInputElement} */ (figure.querySelector("input"));
  const images = [...figure.querySelectorAll("img")];
  const show = () => {
    images.forEach((image, place) => (image.hidden = place !== slider.valueAsNumber));
    slider.ariaValueText = images[slider.valueAsNumber].dataset.value ?? "";
    figure.querySelector("output")?.replaceChildren(slider.ariaValueText);
  };
  slider.oninput = show;
  show();
}
