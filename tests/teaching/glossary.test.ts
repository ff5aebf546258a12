import katex from 'katex';
import { expect, test } from 'vitest';
import { SOLVERS } from '../../src/solvers/registry.ts';
import { ENTRIES, withMeanings } from '../../src/teaching/glossary.ts';
import { problemText } from '../../src/teaching/problem-text.ts';
import { parseLink } from '../../src/io/links/link.ts';

const termsOf = (text) =>
  withMeanings(text).flatMap((piece) => (piece.meaning ? [[piece.text, piece.meaning.name]] : []));

test('finds whole terms, each once, and loses no character', () => {
  const text = 'OA-GD-MAMP beat GD-MAMP: w_273 left FP64 at −13.6 dB, and OA-GD-MAMP kept ω_{2,1}. SAMPLE, few, FP640.';
  expect(termsOf(text)).toEqual([
    ['OA-GD-MAMP', 'OA-GD-MAMP'],
    ['GD-MAMP', 'GD-MAMP'],
    ['w_273', 'The trace w_k'],
    ['FP64', 'FP64'],
    ['−13.6 dB', 'Decibels'],
    ['ω_{2,1}', 'The weight ω'],
  ]);
  expect(withMeanings(text).reduce((joined, piece) => joined + piece.text, '')).toBe(text);
});

test.each(Object.values(SOLVERS))('knows $label from the names that contain it', ({ label }) => {
  expect(termsOf(`Then ${label}, too.`)).toEqual([[label, label]]);
});

test('every formula typesets', () => {
  for (const { formula = '' } of ENTRIES) expect(katex.renderToString(formula, { strict: 'error' })).toContain('katex');
});

test.each([
  ['', 'find N = 16384 unknowns x, 10% of them not zero, from M = 8192 noisy'],
  ['prior=qpsk&n=64&delta=2', 'find N = 64 unknowns x from M = 128 noisy'],
  ['n=256&mu=0.005&solvers=oa,oa:n=512,amp', 'N = 256 and 512 unknowns x, 0.5% of them not zero, from M = 128 and 256'],
])('says what "%s" solves', (link, said) => {
  expect(problemText(parseLink(link))).toContain(said);
});
