// Turns what frames/packing.py sent back into objects and typed arrays.

/** @type {Record<string, any>} */
const ARRAYS = { f4: Float32Array, f8: Float64Array, i4: Int32Array, i1: Int8Array };

/**
 * Equal columns become one object, so `===` tells whether a layer has changed.
 * @param {any} data @param {ArrayBufferView} bytes @returns {any}
 */
export function unpack(data, bytes) {
  // A copy, since a message's bytes need not be aligned.
  const block = bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.byteLength);
  const columns = new Map();

  /** @param {any} value @returns {any} */
  function revive(value) {
    if (value === null || typeof value !== "object") return value;
    if (Array.isArray(value)) return value.map(revive);
    if (!value.$) return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, revive(each)]));
    const [type, offset, length] = value.$;
    const name = value.$.join();
    if (!columns.has(name)) columns.set(name, new ARRAYS[type](block, offset, length));
    return columns.get(name);
  }

  return revive(data);
}
