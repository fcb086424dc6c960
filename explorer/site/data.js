// Loads the files that hold a figure's data. They are scripts, since a page opened from a file may not use fetch.
import { decompressed } from "../views/compression.js";
import { element } from "../views/player/dom.js";

/** @type {Map<string, Promise<any>>} */
const dataByFile = new Map();

// Each such script calls this.
/** @type {any} */ (window).spannerData = (/** @type {any} */ script, /** @type {any} */ packed) =>
  script.deliver(decompressed(packed));

/** Figures that name the same file share one copy. @param {string | undefined} src @returns {Promise<any>} */
export function dataIn(src = "") {
  const data =
    dataByFile.get(src) ??
    new Promise((deliver, fail) => {
      const onerror = () => fail(new Error(`The file ${src} could not be loaded.`));
      document.head.append(element("script", { src, deliver, onerror }));
    });
  dataByFile.set(src, data);
  return data;
}
