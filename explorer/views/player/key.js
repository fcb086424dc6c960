// The key, or legend, under a map or a chart.
import { element } from "./dom.js";

/** @param {import("./theme.js").Theme} theme @param {Key} entry */
function sample(theme, { look, sign, tones }) {
  if (sign !== null) {
    const { symbol, tone } = theme.config.marks[sign];
    return [element("span", { style: `color:${theme.css(tone)}` }, symbol)];
  }
  if (look === null)
    return tones.map((tone) => element("i.spanner-swatch", { style: `background:${theme.css(tone)}` }));
  const { tone, width, alpha, dash } = theme.config.strokes[look];
  const line = `${dash.length ? (dash[0] < 1 ? "dotted" : "dashed") : "solid"} ${theme.css(tone)}`;
  return [element("i.spanner-stroke", { style: `border-top:${width / 13}em ${line};opacity:${alpha}` })];
}

/** @param {import("./theme.js").Theme} theme @param {Key[]} entries */
export function keyItems(theme, entries) {
  return entries.map((entry) =>
    element("span", {}, element("span.spanner-sample", { ariaHidden: true }, ...sample(theme, entry)), entry.words),
  );
}
