// The player's host on a page with no kernel: every hierarchy that it can show is in the page.
import { Player } from "./player/player.js";
import { unpack } from "./player/unpack.js";

/** @param {string} id */
const textOf = (id) => document.getElementById(id)?.textContent ?? "";

const block = Uint8Array.from(atob(textOf("columns")), (letter) => letter.charCodeAt(0));
const page = unpack(JSON.parse(textOf("frames")), block);
const [pageRoot, pagePlayer] = [".spanner-explorer", ".spanner-player"].map(
  (name) => /** @type {HTMLElement} */ (document.querySelector(name)),
);
const offline = new Player(privateScope.Bokeh, page.kit, { request() {} }, pageRoot, pagePlayer, {
  ...page,
  reel: page.reels[0],
});
for (const reel of page.reels) offline.receive(reel);
offline.screen.restyle();
offline.screen.timeline.track.focus({ preventScroll: true });
