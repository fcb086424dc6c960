// A handout holds one explorer, and its frames.
import { playOffline } from "./offline.js";

playOffline(
  /** @type {HTMLElement} */ (document.querySelector(".spanner-explorer")),
  JSON.parse(document.getElementById("frames")?.textContent ?? ""),
).then((player) => player.screen.timeline.track.focus({ preventScroll: true }));
