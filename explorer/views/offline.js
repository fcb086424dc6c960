// The player's host on a page with no kernel. All that it can show was worked out ahead, by frames/offline.py.
import { element } from "./player/dom.js";
import { Player } from "./player/player.js";
import { unpack } from "./player/unpack.js";

/** @implements {Host} */
class OfflineHost {
  /** @param {HTMLElement} root @param {any} page */
  constructor(root, { kit, films, tab, view }) {
    this.films = films;
    this.film = films[0];
    const el = element("div.spanner-player");
    root.append(el);
    this.player = new Player(privateScope.Bokeh, kit, this, root, el, { ...this.film, reel: this.film.reels[0] });
    for (const reel of this.film.reels) this.player.receive(reel);
    this.player.turnTo(tab);
    this.player.look(view);
    if (films.length > 1) root.prepend(this.settings());
  }

  settings() {
    const choices = this.films.map((/** @type {any} */ film) => element("option", {}, film.name));
    const menu = element("select", { onchange: () => this.turnTo(this.films[menu.selectedIndex]) }, ...choices);
    return element("div.spanner-player", {}, element("label.spanner-setting", {}, "settings ", menu));
  }

  /** @param {any} film */
  turnTo(film) {
    const { player } = this;
    const here = player.head.place;
    const stays = film.atlas.bands.some(
      (/** @type {Band} */ band) => band.level === here.level && band.sigma === here.sigma,
    );
    const place = stays ? here : film.place;
    const change = film.changes[this.films.indexOf(this.film)];
    this.film = film;
    player.load(
      { atlas: film.atlas, place, reel: film.reels.find((/** @type {Reel} */ reel) => reel.sigma === place.sigma) },
      true,
    );
    for (const reel of film.reels) player.receive(reel);
    player.tell(change);
  }

  request() {}

  compare() {
    const { beside_greedy: sidesOrWhyNot } = this.film;
    if (Array.isArray(sidesOrWhyNot)) this.player.exhibit(sidesOrWhyNot);
    else this.player.tell(sidesOrWhyNot);
  }

  /** @param {Subject} subject @param {Place} place @param {number} serial */
  ask(subject, { sigma }, serial) {
    const name = subject.kind === "edge" ? `${subject.u} ${subject.v}` : `${sigma} ${subject.level} ${subject.cluster}`;
    this.player.tell(this.film.answers[name] ?? null, serial);
  }
}

/** @param {string} text compressed, and in base 64 */
function inflated(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

/** It takes the place of whatever the root holds. @param {HTMLElement} root @param {{data: string, block: string}} packed */
export async function playOffline(root, { data, block }) {
  const page = unpack(await inflated(data).json(), new Uint8Array(await inflated(block).arrayBuffer()));
  root.replaceChildren();
  return new OfflineHost(root, page).player;
}
