// Decompresses the frames that compression.py wrote into a page.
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
  let [size, large] = [0, 0];
  while (size + 4 * large < bytes.length) if (bytes[size++] === 255) large++;
  const values = new Int32Array(size);
  for (let at = 0, next = size, value = 0; at < size; at++) {
    let step = bytes[at];
    if (step === 255) {
      step =
        bytes[next] | (bytes[next + large] << 8) | (bytes[next + 2 * large] << 16) | (bytes[next + 3 * large] << 24);
      next++;
    }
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
