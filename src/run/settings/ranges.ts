// A matrix may have ranges of its own, as a radio channel has for its antennas.
import type { MatrixKind } from '../../model/operators/matrix-kind.ts';
import { type MatrixId, MATRICES } from '../../model/operators/registry.ts';
import { type NumberKey, numberKey } from './keys.ts';
import { SETTINGS, type Settings } from './settings.ts';

const RANGED = ['n', 'delta'] as const;

const KEYS = Object.fromEntries(
  Object.entries<MatrixKind>(MATRICES).map(([id, { ranges }]) => {
    const own = RANGED.flatMap((name) => (ranges ? [[name, numberKey({ ...SETTINGS[name], ...ranges[name] })]] : []));
    return [id, { ...SETTINGS, ...(Object.fromEntries(own) as Record<string, NumberKey>) }];
  }),
) as Record<MatrixId, typeof SETTINGS>;

/** The keys, as they are read and shown under this matrix. */
export function keysFor(matrix: MatrixId): typeof SETTINGS {
  return KEYS[matrix];
}

const SQUARES = Array.from({ length: 7 }, (_, i) => 4 ** (i + 3));
const PICTURE_KEYS = { ...SETTINGS, n: numberKey({ ...SETTINGS.n, stops: SQUARES }) };

/** The keys as the controls offer them: a picture has a square number of pixels. */
export function shownKeys({ matrix, signal }: Settings): typeof SETTINGS {
  return signal === 'phantom' && !(MATRICES[matrix] as MatrixKind).ranges ? PICTURE_KEYS : keysFor(matrix);
}

/** A value that was set under another matrix, and that this one cannot take, gives way to this one's default. */
export function fitted<Given extends Partial<Settings>>(given: Given, shared = SETTINGS.matrix.default): Given {
  const keys = keysFor(given.matrix ?? shared);
  const misfits = RANGED.filter((name) => {
    const [key, value] = [keys[name], given[name]];
    return value !== undefined && value !== key.default && key.read(key.write(value), value).fault;
  });
  return { ...given, ...Object.fromEntries(misfits.map((name) => [name, keys[name].default])) };
}
