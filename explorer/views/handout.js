// The script of a handout. It unpacks the frames in the page, and starts the player on them.
import { decompressed } from "./compression.js";
import { OfflineHost } from "./offline.js";

decompressed(JSON.parse(document.getElementById("frames")?.textContent ?? "")).then((page) => {
  const { player } = new OfflineHost(/** @type {HTMLElement} */ (document.querySelector(".spanner-explorer")), page);
  player.screen.timeline.track.focus({ preventScroll: true });
});
