// The script of every page of the site. It starts each figure as it nears the window, and marks the exercises.
import { OfflineHost } from "../views/offline.js";
import { element } from "../views/player/dom.js";
import { BREAK_IT, BreakingPanel } from "./breaking.js";
import { dataIn } from "./data.js";
import { markIn } from "./exercises.js";
import { showStates } from "./states.js";

/** @param {HTMLElement} root */
async function playExplorer(root) {
  const { config, recordings } = await dataIn(root.dataset.frames);
  const { place, tab, view } = JSON.parse(root.dataset.opening ?? "");
  const tabs = Object.entries(config.tabs);
  // As the third tab, it gets a button.
  if (root.dataset.cases) tabs.splice(2, 0, [BREAK_IT, "kernel"]);
  const host = new OfflineHost(root, { config: { ...config, tabs: Object.fromEntries(tabs) }, recordings }, place);
  if (root.dataset.cases) {
    const panel = new BreakingPanel(host, root);
    host.turned = (title) => panel.turned(title).catch((error) => sayFailed(root, error));
  }
  host.player.turnTo(tab);
  host.player.setView(view);
}

/** @param {HTMLElement} root @param {Error} error */
function sayFailed(root, error) {
  root.after(
    element("p.needs", { role: "alert" }, `This figure cannot move. ${error.message} Try reloading the page.`),
  );
}

const nearing = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      const root = /** @type {HTMLElement} */ (target);
      nearing.unobserve(root);
      const still = [...root.children];
      (root.dataset.frames ? playExplorer : showStates)(root).catch((error) => {
        root.replaceChildren(...still);
        sayFailed(root, error);
      });
    }
  },
  { rootMargin: "600px" },
);
for (const root of document.querySelectorAll("[data-frames], [data-states]")) nearing.observe(root);
for (const form of document.querySelectorAll("form.exercise")) markIn(/** @type {HTMLFormElement} */ (form));

// From a file, a browser would show a notebook as text in spite of `download`. It does save an archive.
if (location.protocol === "file:")
  for (const link of document.querySelectorAll("a[download]")) link.setAttribute("href", "notebooks.zip");

// An explorer that opens a page gives up some height, if that brings its Play button onto the first screen.
const opener = /** @type {HTMLElement | null} */ (document.querySelector("main > figure [data-frames]"));
const above = (opener?.getBoundingClientRect().top ?? Infinity) + scrollY;
if (above < innerHeight / 2) opener?.style.setProperty("--above", `${Math.ceil(above)}px`);
