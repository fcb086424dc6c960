// The page's paper and size of type, which every colour and width follows.

const USUAL_TYPE = 13;

/** @param {string} css */
function channels(css) {
  if (css.startsWith("#")) return [1, 3, 5].map((at) => parseInt(css.slice(at, at + 2), 16));
  return (css.match(/[\d.]+/g) ?? ["255", "255", "255"]).slice(0, 3).map(Number);
}

export const PAPER = -1;

export class Theme {
  /** @param {Config} config @param {HTMLElement} root */
  constructor(config, root) {
    const style = getComputedStyle(root);
    this.config = config;
    this.scale = (parseFloat(style.fontSize) || USUAL_TYPE) / USUAL_TYPE;
    this.source = style.backgroundColor;
    this.paper = channels(this.source);
    const dark = this.paper[0] + this.paper[1] + this.paper[2] < 384;
    this.tones = config.colours.map((pair) => channels(pair[Number(dark)]));
    for (const [name, tone] of Object.entries(config.tone)) {
      root.style.setProperty(`--spanner-${name.toLowerCase()}`, this.css(tone));
    }
  }

  /** As the number 0xRRGGBBAA. `faded` is how far it is mixed with the paper. @param {number} tone */
  colour(tone, alpha = 1, faded = 0) {
    const [red, green, blue] = (this.tones[tone] ?? this.paper).map((value, at) =>
      Math.round(value + (this.paper[at] - value) * faded),
    );
    return ((red << 24) | (green << 16) | (blue << 8) | Math.round(255 * Math.min(1, alpha))) >>> 0;
  }

  /** @param {number} tone */
  css(tone) {
    return `rgb(${this.tones[tone].join()})`;
  }
}
