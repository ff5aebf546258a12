import { expect, test } from 'vitest';
import { parseLink } from '../../src/io/links/link.ts';

const GOOD = { chart: 'mse-iterations', axis: 'y', range: [-40, -2.5] };

test('a zoom is read from the link', () => {
  expect(parseLink('?zoom=mse-iterations.y:-40:-2.5')).toMatchObject({ view: { zoom: [GOOD] }, faults: [] });
});

test.each(['a.x:5:5', 'a.x:9:1', 'a.x:0:Infinity', 'a.x:1:two', 'a.z:1:2', 'a.x:1', '<b>.x:1:2'])(
  'the range %s is reported, and the others are kept',
  (bad) => {
    const { view, faults } = parseLink(`?zoom=${bad},mse-iterations.y:-40:-2.5`);
    expect(view.zoom).toEqual([GOOD]);
    expect(faults).toHaveLength(1);
    expect(faults[0].problem).toContain('has a range that cannot be read');
  },
);
