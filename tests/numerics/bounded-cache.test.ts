import { expect, test } from 'vitest';
import { BoundedCache } from '../../src/numerics/bounded-cache.ts';

test('the least recently used value goes first', () => {
  const cache = new BoundedCache(10);
  cache.set('a', 1, 4);
  cache.set('b', 2, 4);
  cache.get('a');
  cache.set('c', 3, 4);
  expect(['a', 'b', 'c'].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
});

test('a value too large to keep is handed back and evicts nothing', () => {
  const cache = new BoundedCache(10);
  cache.set('a', 1, 4);
  expect(cache.set('b', 2, 11)).toBe(2);
  expect([cache.get('a'), cache.get('b')]).toEqual([1, undefined]);
});
