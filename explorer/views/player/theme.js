// Reads the page's background and size of type. Every colour and width follows them, so a dark theme or a projector
// needs nothing more.

const USUAL_TYPE = 13;

/** @param {string} css */
function channels(css) {
  if (css.startsWith("#")) return [1, 3, 5].map((at) => parseInt(css.slice(at, at + 2), 16));
  return (css.match(/[\d.]+/g) ?? ["255", "255", "255"]).slice(0, 3).map(Number);
}

export const BACKGROUND = -1;

export class Theme {
  /** @param {Config} config @param {HTMLElement} root */
  constructor(config, root) {
    const style = getComputedStyle(root);
    this.config = config;
    this.scale = (parseFloat(style.fontSize) || USUAL_TYPE) / USUAL_TYPE;
    this.source = style.backgroundColor;
    this.background = channels(this.source);
    const dark = this.background[0] + this.background[1] + this.background[2] < 384;
    this.tones = config.colours.map((pair) => channels(pair[Number(dark)]));
    for (const [name, tone] of Object.entries(config.tone)) {
      root.style.setProperty(`--spanner-${name.toLowerCase()}`, this.css(tone));
    }
  }

  /** As the number 0xRRGGBBAA. `faded` is how far it is mixed with the background. @param {number} tone */
  colour(tone, alpha = 1, faded = 0) {
    const [red, green, blue] = (this.tones[tone] ?? this.background).map((value, at) =>
      Math.round(value + (this.background[at] - value) * faded),
    );
    return ((red << 24) | (green << 16) | (blue << 8) | Math.round(255 * Math.min(1, alpha))) >>> 0;
  }

  /** @param {number} tone */
  css(tone) {
    return `rgb(${this.tones[tone].join()})`;
  }
}
