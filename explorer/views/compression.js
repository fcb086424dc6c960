// The browser's half of compression.py.
import { unpack } from "./player/unpack.js";

/** @param {string} text deflated, and in base 64 */
function inflated(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

/** Adds up what `_steps` wrote. @param {string} text */
async function summedSteps(text) {
  const bytes = new Uint8Array(await inflated(text).arrayBuffer());
  const size = bytes.length / 4;
  const values = new Int32Array(size);
  for (let at = 0, value = 0; at < size; at++) {
    const step = bytes[at] | (bytes[size + at] << 8) | (bytes[2 * size + at] << 16) | (bytes[3 * size + at] << 24);
    values[at] = value = (value + ((step >>> 1) ^ -(step & 1))) | 0;
  }
  return values;
}

/** @param {{data: string, words: string, places: string}} packed @returns {Promise<any>} */
export async function decompressed(packed) {
  const [data, words, block] = await Promise.all([
    inflated(packed.data).json(),
    summedSteps(packed.words),
    summedSteps(packed.places),
  ]);
  for (let at = 0; at < block.length; at++) block[at] = words[block[at]];
  return unpack(data, block);
}
