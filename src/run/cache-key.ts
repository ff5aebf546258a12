const fingerprints = new WeakMap<object, string>();

function wordsOf(numbers: ArrayLike<number>): Uint32Array {
  const view = numbers instanceof Float64Array || numbers instanceof Uint32Array ? numbers : Float64Array.from(numbers);
  return new Uint32Array(view.buffer, view.byteOffset, view.byteLength / 4);
}

/** Two rounds of FNV-1a over the numbers' bits. */
function fingerprint(numbers: ArrayLike<number> & object): string {
  let known = fingerprints.get(numbers);
  if (!known) {
    let [a, b] = [0x811c9dc5, numbers.length];
    const words = wordsOf(numbers);
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      a = Math.imul(a ^ word, 0x01000193) ^ (a >>> 15);
      b = Math.imul(b ^ word, 0x85ebca6b) ^ (b >>> 13);
    }
    fingerprints.set(numbers, (known = `${numbers.length}:${a}:${b}`));
  }
  return known;
}

function isLongVector(value: unknown): value is ArrayLike<number> & object {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && value.length > 256 && typeof value[0] === 'number');
}

/** A cache key for plain data. A user's long vectors count by their fingerprints. */
export function keyOf(data: unknown): string {
  return JSON.stringify(data, (_name, value: unknown) => (isLongVector(value) ? fingerprint(value) : value));
}
