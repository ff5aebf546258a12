import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseProse } from '../../src/teaching/prose.ts';

const marked = (prose) =>
  parseProse(prose)
    .map(({ kind, content }) => (kind === 'text' ? content : `<${kind}:${content}>`))
    .join('');

test.each([
  ['We see $y = Ax$, and \\(\\sigma^2\\).', 'We see <tex:y = Ax>, and <tex:\\sigma^2>.'],
  ['So $$ a\n= b $$ and \\[c\\].', 'So <display: a\n= b > and <display:c>.'],
  ['$$a \\\\[2pt] \\text{if $b$}$$', '<display:a \\\\[2pt] \\text{if $b$}>'],
  ['It is **not $x^*$**, but (**this**).', 'It is <bold:not $x^*$>, but (<bold:this>).'],
  ['$a^{**}$ and $b^{**}$', '<tex:a^{**}> and <tex:b^{**}>'],
])('%s', (prose, expected) => expect(marked(prose)).toBe(expected));

test.each(['It costs $5 or $10.', 'x**2 + (y)**2 + z**2', '2 ** 3 ** 4', '**open', '\\(open', '****', '$$'])(
  '%s stays as it was typed',
  (prose) => expect(parseProse(prose)).toEqual([{ kind: 'text', content: prose }]),
);

test('markup loses no letter', () => {
  const prose = fc.string({ unit: fc.constantFrom('$', '$$', '**', '\\(', '\\)', '\\[', '\\]', ' ', 'a', 'b') });
  const letters = (text) => text.replace(/[^ab]/g, '');
  const property = fc.property(prose, (text) => {
    expect(letters(parseProse(text).reduce((all, { content }) => all + content, ''))).toBe(letters(text));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
