// Compressed files. The size that one declares is judged before it is unpacked, and it may unpack to no more.
import { Gunzip, type UnzipFileInfo, unzipSync, Unzlib } from 'fflate';
import { InputError, quote } from '../../run/input-error.ts';
import { viewOf } from './binary-numbers.ts';
import { checkFileSize } from '../files/limits.ts';
import { MAX_MATRIX_FILE_BYTES } from './limits.ts';

/** Deflate unpacks a piece to at most 1032 times its length. */
const PIECE_BYTES = 2 ** 14;
const GZIP_TRAILER_BYTES = 8;
const MAX_RATIO = 1032;
const [ZIP_RECORD_SIGNATURE, ZIP_RECORD_BYTES, ZIP_CHECKSUM_AT] = [0x02014b50, 46, 16];
const TAR_BLOCK_BYTES = 512;

const damaged = (): InputError =>
  new InputError('The compressed data are damaged or cut short: copy or save the file again.');

const checkUnpackedSize = (bytes: number): void => checkFileSize(bytes, MAX_MATRIX_FILE_BYTES, 'The unpacked file');

function guarded<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

/** It stops once it has more than `enough` bytes. */
function inflate(stream: Gunzip | Unzlib, bytes: Uint8Array, enough: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  stream.ondata = (piece) => {
    pieces.push(piece);
    length += piece.length;
  };
  for (let at = 0; at < bytes.length && length <= enough; at += PIECE_BYTES)
    guarded(() => stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length));
  const whole = new Uint8Array(length);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

// fflate checks no checksum, and a flipped bit can unpack to other numbers without any error.

function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, word) => {
    for (let bit = 0; bit < 8; bit++) word = (word >>> 1) ^ (word & 1 ? 0xedb88320 : 0);
    return word;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ table[(crc ^ bytes[i]) & 0xff];
  return ~crc >>> 0;
}

function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (let i = 0; i < bytes.length; i++) b = (b + (a = (a + bytes[i]) % 65521)) % 65521;
  return b * 65536 + a;
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  const trailer = viewOf(bytes.subarray(-GZIP_TRAILER_BYTES));
  if (bytes.length <= GZIP_TRAILER_BYTES) throw damaged();
  const declared = trailer.getUint32(4, true);
  if (declared > MAX_RATIO * bytes.length) throw damaged();
  checkUnpackedSize(declared);
  // The trailer speaks only for the last of several members, and only modulo 4 GB.
  let members = 1;
  const whole = inflate(Object.assign(new Gunzip(), { onmember: () => members++ }), bytes, MAX_MATRIX_FILE_BYTES);
  checkUnpackedSize(whole.length);
  if (members === 1 && crc32(whole) !== trailer.getUint32(0, true)) throw damaged();
  return whole;
}

/** At least that many bytes from the start of a zlib stream, if it has them. */
export function zlibHead(bytes: Uint8Array, length: number): Uint8Array {
  return inflate(new Unzlib(), bytes, length);
}

export function unzlib(bytes: Uint8Array, declared: number): Uint8Array {
  checkUnpackedSize(declared);
  const whole = zlibHead(bytes, declared);
  if (adler32(whole) !== viewOf(bytes).getUint32(bytes.length - 4)) throw damaged();
  return whole;
}

/** The members whose paths match. */
export function unzip(bytes: Uint8Array, wanted: RegExp): [path: string, bytes: Uint8Array][] {
  const listed: UnzipFileInfo[] = [];
  guarded(() => unzipSync(bytes, { filter: (member) => listed.push(member) < 0 }));
  const sizes = listed.filter(({ name }) => wanted.test(name)).map(({ originalSize }) => originalSize);
  checkUnpackedSize(sizes.reduce((total, size) => total + size, 0));
  // The archive ends with a record for each member, in the same order.
  const [view, checksums] = [viewOf(bytes), new Map<string, number>()];
  for (let at = bytes.length - ZIP_RECORD_BYTES; at >= 0 && listed.length > 0; at--)
    if (view.getUint32(at, true) === ZIP_RECORD_SIGNATURE)
      checksums.set(listed.pop()!.name, view.getUint32(at + ZIP_CHECKSUM_AT, true));
  const members = Object.entries(guarded(() => unzipSync(bytes, { filter: ({ name }) => wanted.test(name) })));
  const [faulty] = members.find(([path, member]) => crc32(member) !== checksums.get(path)) ?? [];
  if (faulty)
    throw new InputError(`The file is damaged: the checksum of ${quote(faulty)} fails. Copy or save it again.`);
  return members;
}

const fieldOf = (bytes: Uint8Array, start: number, length: number): string =>
  new TextDecoder().decode(bytes.subarray(start, start + length)).split('\0', 1)[0];

export const isTar = (bytes: Uint8Array): boolean => fieldOf(bytes, 257, 5) === 'ustar';

/** Each member follows a block that holds its path and, from byte 124 on, its length in octal. */
export function untar(bytes: Uint8Array): [path: string, bytes: Uint8Array][] {
  const members: ReturnType<typeof untar> = [];
  for (let rest = bytes; isTar(rest);) {
    const end = TAR_BLOCK_BYTES + parseInt(fieldOf(rest, 124, 12), 8);
    if (!(end >= TAR_BLOCK_BYTES && end <= rest.length)) throw damaged();
    members.push([fieldOf(rest, 0, 100), rest.subarray(TAR_BLOCK_BYTES, end)]);
    rest = rest.subarray(TAR_BLOCK_BYTES * Math.ceil(end / TAR_BLOCK_BYTES));
  }
  return members;
}
