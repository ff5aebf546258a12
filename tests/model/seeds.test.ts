import { expect, test } from 'vitest';
import { problemFor, worstRelativeError } from '../support/runs.ts';

/** It changes with the value or the place of any entry. */
const fingerprint = (vector) => vector.reduce((total, entry, i) => total + entry * Math.cos(i * i + 1), 0);

// Published links depend on these. A change that moves one needs a new link version.
test.each([
  ['seed=1', -4.43560413579, 6.35531938341],
  ['seed=0', -20.2754158607, -0.17676742981],
  ['seed=4294967295', -8.65640463781, -3.28012443559],
  ['field=complex', 11.9507559746, 3.39035962943],
  ['delta=1.5', -4.43560413579, 7.69082118838],
  ['mu=0.5&snr=0', 2.74868764431, 11.86957859],
  ['prior=gaussian', 5.39522021058, -6.76241794802],
  ['prior=gaussian&field=complex', 11.8904281715, -4.54635128706],
  ['prior=bpsk', -5.82135757353, 9.70231541172],
  ['prior=bpsk&field=complex', -13.2063624713, -13.4100534131],
  ['prior=qpsk', 6.92864653251, 7.74841078993],
  ['prior=qam16', 2.33626177472, 11.3699648052],
  ['signal=picture', -4.78035425814, -17.8872119809],
  ['signal=picture&prior=qam16', 7.68210376283, 8.0188204546],
  ['matrix=haar', -4.43560413579, -9.75878392724],
  ['matrix=haar&field=complex', 11.9507559746, -9.59252670267],
  ['matrix=gaussian', -4.43560413579, 3.28478308659],
  ['matrix=gaussian&field=complex&delta=1.5', 11.9507559746, -17.606431031],
  ['spectrum=iid', -4.43560413579, 7.85736033352],
  ['spectrum=two-level', -4.43560413579, 15.3469576661],
  ['spectrum=linear', -4.43560413579, 7.49300969523],
  ['values=3,2,0.5,0', -4.43560413579, 8.78336316029],
])('%s draws the same x and y as ever', (query, x, y) => {
  const problem = problemFor(`n=256&${query}`);
  expect(worstRelativeError([fingerprint(problem.x), fingerprint(problem.y)], [x, y])).toBeLessThan(1e-9);
});

test('the signal stays the same when the noise or the matrix changes', () => {
  expect(problemFor('n=256&snr=3&kappa=2&delta=1.5&matrix=haar').x).toEqual(problemFor('n=256').x);
});

test('the picture has the same entries as the random signal, in another order', () => {
  const [picture, random] = ['picture', 'random'].map((signal) => problemFor(`n=1024&signal=${signal}`).x);
  expect(picture).not.toEqual(random);
  expect(picture.slice().sort()).toEqual(random.slice().sort());
});
