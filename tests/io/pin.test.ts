import { expect, test } from 'vitest';
import { parseLink, writeLink } from '../../src/io/links/link.ts';

const pinned = (now, then) => {
  const state = parseLink(now);
  return { ...state, view: { ...state.view, pin: writeLink(parseLink(then)) } };
};

test.each([
  ['the same spectrum', 'values=3,2,0.125&snr=20', 1],
  ['a longer one that starts alike', 'values=3,2,0.125,0.1', 2],
  ['none', 'kappa=20', 1],
])('a pinned run comes back whole beside %s', (_name, now, copies) => {
  const state = pinned(now, 'values=3,2,0.125');
  const link = writeLink(state);
  expect(link.match(/0\.125/g)).toHaveLength(copies);
  expect(parseLink(`https://example.edu/amp/#${link}`)).toEqual(state);
});
