// A number that moves smoothly to a new value, for animation.

export class Tween {
  /** @param {number} value */
  constructor(value) {
    this.from = this.to = value;
    this.began = this.duration = 0;
  }

  /** @param {number} to @param {number} milliseconds */
  send(to, milliseconds, from = this.value) {
    const duration = matchMedia("(prefers-reduced-motion: reduce)").matches || to === from ? 0 : milliseconds;
    Object.assign(this, { from, to, duration, began: performance.now() });
  }

  get value() {
    const part = (performance.now() - this.began) / this.duration;
    return part < 1 ? this.from + (this.to - this.from) * part * part * (3 - 2 * part) : this.to;
  }
}
