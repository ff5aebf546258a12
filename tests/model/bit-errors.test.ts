// The rule that turns `snr` into E_b/N₀. The noise variance σ² is N₀ in the complex field, and N₀/2 in the real one.
import { expect, test } from 'vitest';
import { errorRates, expectedErrorRates } from '../../src/model/priors/error-rates.ts';
import { normalTail as Q } from '../../src/numerics/normal-tail.ts';
import { decibels, problemFor } from '../support/runs.ts';

const N = 32768;
const binary = (ebN0) => Q(Math.sqrt(2 * ebN0));
const qam16 = (ebN0, q = (k) => Q(k * Math.sqrt(0.8 * ebN0))) => (3 * q(1) + 2 * q(3) - q(5)) / 4;
const qam64 = (ebN0, q = (k) => Q(k * Math.sqrt((2 * ebN0) / 7))) => (7 * q(1) + 6 * q(3) - q(5) + q(9) - q(13)) / 12;

test.each([
  ['bpsk', 'real', 1, binary],
  ['bpsk', 'complex', 1, binary],
  ['qpsk', 'complex', 2, binary],
  ['qam16', 'complex', 4, qam16],
  ['qam64', 'complex', 6, qam64],
])('%s in the %s field has the closed-form bit error rate in E_b/N₀', (id, field, bits, closedForm) => {
  for (const ebN0 of [1, 3]) {
    const snr = decibels(ebN0) + decibels(bits) + (field === 'real' ? decibels(2) : 0);
    const query = `n=${N}&kappa=1&delta=1&prior=${id}&field=${field}&snr=${snr}`;
    const { operator, prior, noiseVariance, x, y } = problemFor(query);
    const rate = closedForm(ebN0);
    expect(expectedErrorRates(prior.levels, field, noiseVariance).ber / rate).toBeCloseTo(1, 9);
    // A is unitary, so Aᴴy is x plus white Gaussian noise. The count may be four standard deviations off.
    const received = new Float64Array(x.length);
    operator.adjoint(received, y);
    const { ber } = errorRates(prior.levels, field, received, x);
    expect(Math.abs(ber - rate)).toBeLessThan(4 * Math.sqrt(rate / (N * bits)));
  }
});
