import katex from 'katex';
import { expect, test } from 'vitest';
import { PARTS } from '../../src/solvers/parts.ts';
import { FIGURE_SCENES } from '../../src/teaching/figures/registry.ts';
import { LESSONS } from '../../src/teaching/lessons/registry.ts';
import { parseProse } from '../../src/teaching/prose.ts';
import { isOversized, refusalOf } from '../../src/ui/widgets/tex-limits.ts';

const macros = Object.fromEntries(PARTS.map((part) => [`\\${part}`, '{#1}']));
const passes = (tex) =>
  !refusalOf(tex) && !isOversized(katex.renderToString(tex, { macros, strict: 'ignore', displayMode: true }));

const texIn = (prose) =>
  parseProse(prose ?? '').flatMap(({ kind, content }) =>
    kind === 'text' ? [] : kind === 'bold' ? texIn(content) : [content],
  );

test('every formula of a built-in scene, and of a lesson’s last page, is typeset', () => {
  const scenes = [...LESSONS.flatMap(({ steps }) => steps), ...FIGURE_SCENES];
  const formulas = [
    ...scenes.flatMap(({ title, text, brief, notes = [], assumptions, formula = '', symbols = [] }) => [
      formula,
      ...symbols.flatMap(([tex, meaning]) => [tex, ...texIn(meaning)]),
      ...[title, text, brief, assumptions, ...notes].flatMap(texIn),
    ]),
    ...LESSONS.flatMap(({ recap, exercises }) => [...recap, ...exercises.flatMap(Object.values)].flatMap(texIn)),
  ];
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
