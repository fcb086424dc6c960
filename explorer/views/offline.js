// The player's host on a page with no kernel. All that it can show was worked out ahead, by frames/offline.py.
import { element } from "./player/dom.js";
import { Player } from "./player/player.js";

/** @implements {Host} */
export class OfflineHost {
  /**
   * It takes the place of whatever the root holds.
   * @param {HTMLElement} root @param {{kit: Kit, films: any[]}} page @param {Place} [place] where to open
   */
  constructor(root, { kit, films }, place = films[0].place) {
    this.films = films;
    this.film = films[0];
    /** @type {Host["turned"]} */ this.turned = undefined;
    const el = element("div.spanner-player");
    const { atlas, reels } = this.film;
    root.replaceChildren(el);
    this.player = new Player(privateScope.Bokeh, kit, this, root, el, { atlas, reel: reels[0], place });
    for (const reel of reels) this.player.receive(reel);
    this.player.screen.update();
    const choices = films.map((film) => element("option", {}, film.name));
    this.menu = element("select", { onchange: () => this.changeSettings() }, ...choices);
    if (films.length > 1)
      root.prepend(element("div.spanner-player", {}, element("label.spanner-setting", {}, "settings ", this.menu)));
  }

  changeSettings() {
    const film = this.films[this.menu.selectedIndex];
    const change = film.changes[this.films.indexOf(this.film)];
    this.load(film, true);
    this.player.tell(change);
  }

  /** On the same map, the zoom is kept, and so is the place if this film has it. @param {any} film @param {boolean} sameMap */
  load(film, sameMap) {
    const { player } = this;
    const here = player.head.place;
    const stays = film.atlas.bands.some(
      (/** @type {Band} */ band) => band.level === here.level && band.sigma === here.sigma,
    );
    const place = sameMap && stays ? here : film.place;
    this.film = film;
    player.load(
      { atlas: film.atlas, place, reel: film.reels.find((/** @type {Reel} */ reel) => reel.sigma === place.sigma) },
      sameMap,
    );
    for (const reel of film.reels) player.receive(reel);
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
