// Pyodide exports 7,000 functions for shared libraries, and V8 wraps each one at every start.

const HEADER_BYTES = 8;
const EXPORT_SECTION = 7;
const FUNCTION = 0;

/**
 * The same module, exporting only those functions that `users`, its JavaScript, speaks of. Its
 * code and data stay as they are.
 * @param {Buffer} wasm
 * @param {string} users
 * @returns {Buffer}
 */
export function withoutUnusedExports(wasm, users) {
  // Emscripten declares a variable for every export, and assigns it. Neither is a use.
  const uses = users.replace(/var [\w,$]+;function assignWasmExports\([^}]*\}/, '');
  const words = new Set(uses.match(/\w+/g));
  /** @param {string} name */
  const isUsed = (name) => words.has(name) || words.has(`_${name}`);

  let at = HEADER_BYTES;
  const readNumber = () => {
    let number = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      const byte = wasm.readUInt8(at++);
      number |= (byte & 0x7f) << shift;
      more = byte >= 0x80;
    }
    return number;
  };
  while (wasm.readUInt8(at++) !== EXPORT_SECTION) {
    const size = readNumber();
    at += size;
  }
  const before = wasm.subarray(0, at);
  readNumber();
  const kept = Array.from({ length: readNumber() }, () => {
    const start = at;
    const length = readNumber();
    const name = wasm.toString('utf8', at, at + length);
    at += length;
    const kind = readNumber();
    readNumber();
    return kind !== FUNCTION || isUsed(name) ? [wasm.subarray(start, at)] : [];
  }).flat();
  const section = Buffer.concat([numberBytes(kept.length), ...kept]);
  return Buffer.concat([before, numberBytes(section.length), section, wasm.subarray(at)]);
}

/**
 * LEB128, as WebAssembly writes its numbers.
 * @param {number} number
 * @returns {Buffer}
 */
function numberBytes(number) {
  if (number < 0x80) return Buffer.of(number);
  return Buffer.concat([Buffer.of((number & 0x7f) | 0x80), numberBytes(number >> 7)]);
}
