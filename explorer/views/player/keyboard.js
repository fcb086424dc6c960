// The keys that drive the player, and that choose an edge or a cluster without a pointer.
import { clusterSubject, edgeSubject } from "./picking.js";

/** @type {Record<string, number>} */
const DIRECTIONS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };

/** @param {import("./player.js").Player} player @param {string} kind @param {number} direction @returns {Subject | null} */
function nextSubject({ config, head, subject }, kind, direction) {
  const { frame, basemap } = head;
  const { nodes, edges } = frame;
  /** @param {number} place @param {number} among */
  const after = (place, among) => (place < 0 ? (direction > 0 ? 0 : among - 1) : (place + direction + among) % among);
  if (kind === "c") {
    const place = subject?.kind === "cluster" && nodes ? nodes.cluster.indexOf(subject.cluster) : -1;
    return nodes && clusterSubject(config, frame, nodes, after(place, nodes.cluster.length));
  }
  const rows = [...(edges?.look.keys() ?? [])].filter((row) => edges?.look[row]);
  if (!edges || !rows.length) return null;
  const place = rows.findIndex(
    (row) => subject?.kind === "edge" && edges.u[row] === subject.u && edges.v[row] === subject.v,
  );
  return edgeSubject(config, basemap, edges, rows[after(place, rows.length)]);
}

/** Whether a key belongs to the page, such as one that saves a notebook or runs its next cell. @param {KeyboardEvent} event */
export function belongsToPage({ ctrlKey, metaKey, altKey, shiftKey, key }) {
  return ctrlKey || metaKey || altKey || (shiftKey && key === "Enter");
}

/** @param {import("./player.js").Player} player @param {KeyboardEvent} event */
export function pressed(player, event) {
  const { head } = player;
  const { key, shiftKey } = event;
  const target = /** @type {Element} */ (event.target);
  // A clicker's keys work wherever the focus is; other keys belong to the control that has it.
  const control =
    target.closest("input, select, textarea, .noUi-handle, .ui-slider-handle, .spanner-rows[tabindex]") &&
    !key.startsWith("Page");
  const onButton = target.closest("button, summary, a") && (key === " " || key === "Enter");
  if (control || onButton || belongsToPage(event)) return;

  if (key in DIRECTIONS && shiftKey) player.jump(head.placeIn(head.frame.level + DIRECTIONS[key]));
  else if (key in DIRECTIONS) player.step(DIRECTIONS[key]);
  else if (key === "Home" || key === "End") player.jump(head.placeAt(key === "Home" ? 0 : Infinity));
  else if (key === " ") player.toggle();
  else if (/^[ec]$/i.test(key)) player.choose(nextSubject(player, key.toLowerCase(), shiftKey ? -1 : 1), false);
  else if (key === "Enter") player.choose(player.subject);
  else if (key === "Escape") player.choose(null);
  else return;
  event.preventDefault();
  event.stopPropagation();
}
