import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMatrix } from '../../src/io/matrices/matrix-file.ts';
import { toDense } from '../../src/numerics/linalg/matrix.ts';
import { outcome } from './files/support.ts';
import { DECLARED, TABLES } from './matrix-forms.ts';

const RUNS = { seed: 1, numRuns: 150 };

const fraction = fc.integer({ min: -3e6, max: 3e6 }).map((whole) => (10 * whole + 3) / 1e4);
const anySize = fc.tuple(fraction, fc.integer({ min: -80, max: -3 })).map(([value, power]) => value * 10 ** power);
const matricesOf = (entry) =>
  fc
    .tuple(fc.integer({ min: 2, max: 12 }), fc.integer({ min: 2, max: 8 }))
    .chain(([m, n]) => fc.array(fc.array(entry, { minLength: n, maxLength: n }), { minLength: m, maxLength: m }));
const measured = fc.oneof(...[fc.tuple(fraction), fc.tuple(anySize), fc.tuple(fraction, anySize)].map(matricesOf));
/** Small whole numbers can look like a header, an index or a list of entries. */
const counted = fc.oneof(
  ...[fc.nat(1), fc.nat(4), fc.integer({ min: -999, max: 999 })].map((whole) => matricesOf(fc.tuple(whole))),
);

/** A header or an index of fewer than five numbers may as well be data. */
const isInDoubt = (form, rows) =>
  /without its header/.test(form) ? rows.length < 5 : /without its index|numbered/.test(form) && rows[0].length < 5;

/** The reader's message, or whether it gave these rows, and its notes. */
function readBack(file, rows) {
  const notes = [];
  return outcome(() => {
    const { m, n, entries } = toDense(readMatrix(file, { notes }));
    return { isSame: String([m, n, ...entries]) === String([rows.length, rows[0].length, ...rows.flat(2)]), notes };
  });
}

test.each(Object.keys(DECLARED))('%s gives back any matrix exactly', (form) => {
  const property = fc.property(fc.oneof(measured, counted), (rows) => {
    expect(readBack(DECLARED[form](rows), rows)).toMatchObject({ isSame: true });
  });
  fc.assert(property, RUNS);
});

test.each(Object.keys(TABLES))('%s gives back measured values exactly, or is refused as ambiguous', (form) => {
  let refusals = 0;
  const property = fc.property(measured, (rows) => {
    const result = readBack(TABLES[form](rows), rows);
    refusals += Number(typeof result === 'string');
    if (typeof result === 'string') expect(result).toMatch(/^Line \d+: .*ambiguous/);
    else if (!isInDoubt(form, rows)) expect(result).toMatchObject({ isSame: true });
    else if (!result.isSame) expect(result.notes.join()).toMatch(/as data\. If it only counts/);
  });
  fc.assert(property, RUNS);
  expect(refusals).toBeLessThan(0.05 * RUNS.numRuns);
});

test.each(Object.keys(TABLES))('%s gives back whole numbers exactly, or names the other reading', (form) => {
  let doubts = 0;
  const property = fc.property(counted, (rows) => {
    const result = readBack(TABLES[form](rows), rows);
    if (typeof result !== 'string' && result.isSame) return;
    doubts += Number(!isInDoubt(form, rows));
    expect(typeof result === 'string' ? result : result.notes.join(' '), String(TABLES[form](rows))).toMatch(
      /ambiguous|\. If /,
    );
  });
  fc.assert(property, RUNS);
  expect(doubts).toBeLessThan(0.1 * RUNS.numRuns);
});
