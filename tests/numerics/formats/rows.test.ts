import { describe, expect, it } from 'vitest';
import type { Row } from '../../../src/numerics/formats/format.ts';
import { getFormat } from '../../../src/numerics/formats/registry.ts';
import { seededDraws } from './draws.ts';

const LENGTH = 40;
const COUNT = 30;

describe.each(['fp16', 'bf16', 'fp32', 'e11m45', 'fp64', 'dd', 'mp64', 'mp256'])('%s rows match scalar loops', (id) => {
  const format = getFormat(id);
  const { add, mul, div, from } = format;
  const { between, double } = seededDraws(7);
  const draw = () => div(from(double(53, between(-6, 3))), from(3));
  const [a, b] = [0, 1].map(() => Array.from({ length: LENGTH }, draw));
  const factor = draw();

  const row = (values: unknown[]): Row<unknown> => Object.assign(format.zeros(LENGTH), values);
  const total = (terms: unknown[]) => terms.slice(0, COUNT).reduce((sum, term) => add(sum, term), from(0));

  function expectUpdate(run: (out: Row<unknown>) => void, start: number, element: (i: number) => unknown): void {
    const out = row(b);
    run(out);
    expect(Array.from(out)).toEqual(b.map((old, i) => (i >= start && i < start + COUNT ? element(i - start) : old)));
  }

  it('in zeros, sum and dot', () => {
    expect(Array.from(format.zeros(2))).toEqual([from(0), from(0)]);
    expect(format.sum(row(a), COUNT)).toEqual(total(a));
    const products = Array.from({ length: COUNT }, (_, i) => mul(a[i + 2], b[i + 5]));
    expect(format.dot(row(a), 2, row(b), 5, COUNT)).toEqual(total(products));
  });

  it('in copy, multiply, scale and addScaled', () => {
    expectUpdate(
      (out) => format.copy(out, row(a), COUNT),
      0,
      (i) => a[i],
    );
    expectUpdate(
      (out) => format.multiply(out, row(a), 3, out, COUNT),
      0,
      (i) => mul(a[i + 3], b[i]),
    );
    expectUpdate(
      (out) => format.scale(out, factor, COUNT),
      0,
      (i) => mul(factor, b[i]),
    );
    expectUpdate(
      (out) => format.addScaled(out, 4, factor, row(a), 1, COUNT),
      4,
      (i) => add(b[i + 4], mul(factor, a[i + 1])),
    );
  });
});
