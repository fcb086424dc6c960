// A handout holds one explorer, and its frames.
import { decompressed } from "./compression.js";
import { OfflineHost } from "./offline.js";

decompressed(JSON.parse(document.getElementById("frames")?.textContent ?? "")).then((page) => {
  const { player } = new OfflineHost(/** @type {HTMLElement} */ (document.querySelector(".spanner-explorer")), page);
  player.screen.timeline.track.focus({ preventScroll: true });
});
