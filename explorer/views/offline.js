// The player's host on a page with no kernel. It serves the player from the recordings that frames/offline.py made.
import { element } from "./player/dom.js";
import { Player } from "./player/player.js";

/** @implements {Host} */
export class OfflineHost {
  /**
   * It takes the place of whatever the root holds.
   * @param {HTMLElement} root @param {{config: Config, recordings: any[]}} page @param {Place} [place] where to open
   */
  constructor(root, { config, recordings }, place = recordings[0].place) {
    this.recordings = recordings;
    this.recording = recordings[0];
    /** @type {Host["turned"]} */ this.turned = undefined;
    const el = element("div.spanner-player");
    const { basemap, framesets } = this.recording;
    root.replaceChildren(el);
    this.player = new Player(privateScope.Bokeh, config, this, root, el, { basemap, frameset: framesets[0], place });
    for (const frameset of framesets) this.player.receive(frameset);
    this.player.screen.update();
    const choices = recordings.map((recording) => element("option", {}, recording.name));
    this.menu = element("select", { onchange: () => this.changeSettings() }, ...choices);
    if (recordings.length > 1)
      root.prepend(element("div.spanner-player", {}, element("label.spanner-setting", {}, "settings ", this.menu)));
  }

  changeSettings() {
    const recording = this.recordings[this.menu.selectedIndex];
    const change = recording.changes[this.recordings.indexOf(this.recording)];
    this.load(recording, true);
    this.player.showAnswer(change);
  }

  /** On the same map, the zoom is kept, and so is the place if this recording has it. @param {any} recording @param {boolean} sameMap */
  load(recording, sameMap) {
    const { player } = this;
    const here = player.head.place;
    const stays = recording.basemap.bands.some(
      (/** @type {Band} */ band) => band.level === here.level && band.sigma === here.sigma,
    );
    const place = sameMap && stays ? here : recording.place;
    this.recording = recording;
    player.load(
      {
        basemap: recording.basemap,
        place,
        frameset: recording.framesets.find((/** @type {FrameSet} */ frameset) => frameset.sigma === place.sigma),
      },
      sameMap,
    );
    for (const frameset of recording.framesets) player.receive(frameset);
  }

  request() {}

  compare() {
    const { beside_greedy: sidesOrWhyNot } = this.recording;
    if (Array.isArray(sidesOrWhyNot)) this.player.showSides(sidesOrWhyNot);
    else this.player.showAnswer(sidesOrWhyNot);
  }

  /** @param {Subject} subject @param {Place} place @param {number} serial */
  ask(subject, { sigma }, serial) {
    const name = subject.kind === "edge" ? `${subject.u} ${subject.v}` : `${sigma} ${subject.level} ${subject.cluster}`;
    this.player.showAnswer(this.recording.answers[name] ?? null, serial);
  }
}
