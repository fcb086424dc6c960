// The place on the timeline, and the places that lie before and after it.

export class Playhead {
  /** @param {Config} config @param {Basemap} basemap @param {FrameSet} frameset @param {Place} place */
  constructor(config, basemap, frameset, place) {
    this.stage = config.stage;
    this.basemap = basemap;
    this.framesets = new Map([[frameset.sigma, frameset]]);
    this.place = place;
    this.inStages = false;
    this.inOrder = false;
  }

  get frameset() {
    return /** @type {FrameSet} */ (this.framesets.get(this.place.sigma));
  }

  get frames() {
    return this.inStages ? this.frameset.stages : this.frameset.beats;
  }

  /** The first frame at or after the place. For the stages before the first band, the level is ignored. */
  get index() {
    const { stage } = this.place;
    const level = stage < this.stage.BAND ? 1 : this.place.level;
    const found = this.frames.findIndex(
      (frame) => frame.level > level || (frame.level === level && frame.stage >= stage),
    );
    return found < 0 || stage === this.stage.RESULT ? this.frames.length - 1 : found;
  }

  get frame() {
    return this.frames[this.index];
  }

  get levels() {
    return this.frames[this.frames.length - 1].level;
  }

  /** @param {number} index @returns {Place} */
  placeAt(index) {
    const { level, stage } = this.frames[Math.max(0, Math.min(this.frames.length - 1, index))];
    return { sigma: this.place.sigma, level, stage };
  }

  /** The same beat of another level. @param {number} level @returns {Place} */
  placeIn(level, sigma = this.place.sigma) {
    const { stage } = this.frame;
    const top = this.basemap.bands.findLast((band) => band.sigma === sigma)?.level ?? 1;
    const within = stage >= this.stage.BAND && stage < this.stage.RESULT;
    return { sigma, level: Math.max(1, Math.min(top, level)), stage: within ? stage : this.stage.BAND };
  }

  /** @param {number} direction 1 or −1 @returns {Place | null} */
  neighbour(direction) {
    const { frame, stage } = this;
    const next = this.frames[this.index + direction];
    if (!next) return null;
    /** @param {Frame} each */
    const turnOf = (each) => (each.stage < stage.BAND ? 0 : each.stage === stage.RESULT ? Infinity : each.level);
    if (!this.inOrder || turnOf(next) === turnOf(frame)) return this.placeAt(this.index + direction);

    // The paper's order: this level of every hierarchy, before the next level of any.
    const bands = this.basemap.bands.filter((band) => band.edges);
    const ahead = (/** @type {Band} */ band) =>
      direction * (band.level - turnOf(frame) || band.sigma - this.place.sigma) > 0;
    const band = direction > 0 ? bands.find(ahead) : bands.findLast(ahead);
    if (band) return { sigma: band.sigma, level: band.level, stage: direction > 0 ? stage.BAND : stage.CONTRACTION };
    return direction > 0 ? this.placeAt(Infinity) : { sigma: this.place.sigma, level: 1, stage: stage.LEVEL_ONE };
  }
}
