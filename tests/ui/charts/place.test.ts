import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeLabels } from '../../../src/ui/charts/labels/place.ts';

const SEEDED = { seed: 11, numRuns: 30 };
const AREA = { left: 50, top: 10, right: 530, bottom: 330 };
const between = (min, max) => fc.integer({ min, max });

/** Falls to a floor like an MSE curve, and may wobble or leave the area. */
const falling = ({ start, floor, rate, wobble }) =>
  Array.from({ length: 61 }, (_, t) => [
    50 + 8 * t,
    floor + (start - floor) * Math.exp(-t / rate) + wobble * Math.sin(t * t),
  ]);
const curves = fc.record({
  start: between(-40, 80),
  floor: between(100, 360),
  rate: between(2, 60),
  wobble: between(0, 12),
});
const scenes = fc.record({
  named: fc.array(fc.record({ curve: curves, width: between(30, 150), along: fc.constantFrom(0, 0.7, 1) }), {
    minLength: 1,
    maxLength: 10,
  }),
  boxes: fc.array(
    fc
      .tuple(between(50, 530), between(10, 330))
      .map(([x, y]) => ({ left: x - 7, right: x + 7, top: y - 7, bottom: y + 7 })),
    { maxLength: 6 },
  ),
});

function place({ named, boxes = [] }, before = [], loyalty = 0) {
  const lines = named.map(({ curve }) => falling(curve));
  const requests = named.map(({ width, along }, i) => ({
    width,
    height: 15,
    lineHeight: 15,
    along,
    on: lines[i],
    area: AREA,
    before: before[i],
  }));
  return { lines, placements: placeLabels(requests, { lines, boxes }, AREA, loyalty) };
}

/** Brute force, and no code of the placer's: a point every half pixel or so. */
const dots = (line) =>
  line.slice(1).flatMap(([x, y], i) => {
    const [fromX, fromY] = line[i];
    const count = Math.ceil(2 * Math.hypot(x - fromX, y - fromY));
    return Array.from({ length: count + 1 }, (_, j) => [
      fromX + ((x - fromX) * j) / count,
      fromY + ((y - fromY) * j) / count,
    ]);
  });
const away = (box, [x, y]) =>
  Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
const nearest = (box, points) => points.reduce((least, point) => Math.min(least, away(box, point)), Infinity);
const apart = (a, b) => a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top;

function expectClear({ lines, placements }, boxes) {
  const ink = lines.map(dots);
  placements.forEach((placement, i) => {
    if (!placement) return;
    const { box, leader } = placement;
    const others = placements.filter((other) => other && other !== placement);
    expect(
      Math.min(box.left - AREA.left, box.top - AREA.top, AREA.right - box.right, AREA.bottom - box.bottom),
    ).toBeGreaterThanOrEqual(0);
    expect(nearest(box, ink.flat())).toBeGreaterThan(2);
    expect([...boxes, ...others.map((other) => other.box)].every((other) => apart(box, other))).toBe(true);
    expect(
      nearest(
        box,
        others.flatMap((other) => dots(other.leader ?? [])),
      ),
    ).toBeGreaterThan(2);
    // It is beside its own line, or tied to it.
    if (leader) {
      const [x, y] = leader[0];
      expect(nearest({ left: x, right: x, top: y, bottom: y }, ink[i])).toBeLessThan(0.5);
      expect(away(box, leader[1])).toBeLessThan(0.5);
    } else expect(nearest(box, ink[i])).toBeLessThan(16);
  });
}

test('a label stays inside, beside its line, and clear of every line, marker, label and leader', () => {
  fc.assert(
    fc.property(scenes, (scene) => expectClear(place(scene), scene.boxes)),
    SEEDED,
  );
});

test('up to five curves all find room', () => {
  const property = fc.property(scenes, ({ named }) => {
    expect(place({ named: named.slice(0, 5) }).placements).not.toContain(null);
  });
  fc.assert(property, SEEDED);
});

test('in a drag the labels stay clear, and hardly ever jump by their own height', () => {
  let [steps, jumps] = [0, 0];
  for (const scene of fc.sample(scenes, { ...SEEDED, numRuns: 15 })) {
    const named = scene.named.slice(0, 4);
    let last = place({ named });
    for (let shift = 1; shift <= 20; shift++) {
      const moved = named.map((each, i) => ({
        ...each,
        curve: { ...each.curve, floor: each.curve.floor - (i % 2 ? shift : -shift) },
      }));
      const next = place({ named: moved }, last.placements, Infinity);
      if (shift % 10 === 0) expectClear(next, []);
      next.placements.forEach(({ box }, i) => {
        const was = last.placements[i].box;
        steps++;
        if (Math.hypot(box.left - was.left, box.top - was.top) > 15) jumps++;
      });
      last = next;
    }
  }
  expect(jumps / steps).toBeLessThan(0.02);
});

test('placing the same picture again moves nothing', () => {
  const property = fc.property(scenes, (scene) => {
    const first = place(scene).placements;
    place(scene, first, Infinity).placements.forEach((placement, i) => {
      expect(placement?.box.left ?? 0).toBeCloseTo(first[i]?.box.left ?? 0, 6);
      expect(placement?.box.top ?? 0).toBeCloseTo(first[i]?.box.top ?? 0, 6);
    });
  });
  fc.assert(property, SEEDED);
});

test('a label with no room gets no place', () => {
  const curve = { start: 20, floor: 200, rate: 10, wobble: 0 };
  expect(place({ named: [{ curve, width: 500, along: 1 }] }).placements).toEqual([null]);
  expect(place({ named: [{ curve, width: 40, along: 1 }], boxes: [AREA] }).placements).toEqual([null]);
});
