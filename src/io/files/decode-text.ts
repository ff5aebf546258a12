import { InputError } from '../../run/input-error.ts';

const SNIFFED_BYTES = 256;
/** Bytes 0x80 to 0x9f, which some versions of Node decode as Latin-1's control characters. */
const WINDOWS_1252 = '€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ';

/** Decodes a file of any usual encoding, drops byte-order marks and ends every line with \n. */
export function decodeText(input: Uint8Array | string): string {
  const text = typeof input === 'string' ? input : decodeBytes(input);
  // MS-DOS tools end a file with Ctrl-Z.
  const content = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  // Python's csv module writes \r\r\n on Windows.
  return content.replace(/\ufeff/g, '').replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, '\n');
}

export function startsWithBytes(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));
}

function decodeBytes(bytes: Uint8Array): string {
  if (startsWithBytes(bytes, '\xff\xfe\0\0') || startsWithBytes(bytes, '\0\0\xfe\xff')) {
    throw new InputError('The file is encoded as UTF-32: save it as UTF-8.');
  }
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (startsWithBytes(bytes, '\xef\xbb\xbf')) return new TextDecoder('utf-8').decode(bytes);
    // Legacy code pages agree on digits and ASCII punctuation, so a wrong guess can only garble a header.
    const text = new TextDecoder('windows-1252').decode(bytes);
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }
}

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWithBytes(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWithBytes(bytes, '\xfe\xff')) return 'utf-16be';
  // Without a mark, mostly-ASCII text shows itself by a zero in every other byte.
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (odd > head.length / 4 && even === 0) return 'utf-16le';
  if (even > head.length / 4 && odd === 0) return 'utf-16be';
  return undefined;
}
