// The glossary: as a list, and on the words of a sentence.
import { element } from "./dom.js";

/** @param {Config} config */
export function termList({ terms }) {
  const entries = Object.entries(terms).map(([term, meaning]) =>
    element("p", {}, element("b", {}, term), `: ${meaning}`),
  );
  return element("div.spanner-terms", { tabIndex: 0 }, ...entries);
}

/** The text, with a definition on the first use of each term. @param {Config} config @param {string} text */
export function withTerms({ terms }, text) {
  const names = Object.keys(terms).sort((a, b) => b.length - a.length);
  const choices = names.map((name) => name.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")).join("|");
  const unused = new Map(names.map((name) => [name.toLowerCase(), terms[name]]));
  return text.split(new RegExp(`(?<![\\p{L}\\p{N}])(${choices})(?=s?(?![\\p{L}\\p{N}⁺⁻]))`, "iu")).map((part, at) => {
    const title = at % 2 ? unused.get(part.toLowerCase()) : undefined;
    if (title) unused.delete(part.toLowerCase());
    return title ? element("abbr", { title }, part) : part;
  });
}
