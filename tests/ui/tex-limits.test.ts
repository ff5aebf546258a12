import katex from 'katex';
import { expect, test } from 'vitest';
import { PARTS } from '../../src/solvers/parts.ts';
import { FIGURE_SCENES } from '../../src/teaching/figures/registry.ts';
import { LESSONS } from '../../src/teaching/lessons/registry.ts';
import { isOversized, refusalOf } from '../../src/ui/widgets/tex-limits.ts';

const macros = Object.fromEntries(PARTS.map((part) => [`\\${part}`, '{#1}']));
const passes = (tex) => !refusalOf(tex) && !isOversized(katex.renderToString(tex, { macros, strict: 'ignore' }));

test('every formula of a built-in scene is typeset', () => {
  const formulas = [...LESSONS.flatMap(({ steps }) => steps), ...FIGURE_SCENES].flatMap(
    ({ title, text, notes = [], formula = '' }) => [
      formula,
      ...[title, text, ...notes].flatMap((prose) => prose.split('$').filter((_, i) => i % 2)),
    ],
  );
  expect(formulas.filter(Boolean).length).toBeGreaterThan(20);
  expect(formulas.filter((tex) => !passes(tex))).toEqual([]);
});

test.each([
  ['\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix} \\longrightarrow \\left\\{\\sqrt{x}\\right\\}', true],
  ['\\newcommand{\\a}{x}\\a', false],
  ['\\begin{aligned%\nat}{999999999}\\end{alignedat}', false],
  [`${'\\left('.repeat(13)}x${'\\right)'.repeat(13)}`, false],
  ['\\kern-999em x', false],
  [`\\begin{matrix}${'x\\\\'.repeat(99)}\\end{matrix}`, false],
])('%#: a formula is held to the limits', (tex, expected) => {
  expect(passes(tex)).toBe(expected);
});
