import { exponentials } from '../../numerics/exponentials.ts';
import { normalVector } from '../../numerics/random.ts';
import { type Field, widthOf } from '../../numerics/vectors.ts';
import type { Prior, PriorFamily } from './prior.ts';

/** An active entry is estimated as gain·r, and the log-odds against its being active are offset − slope·|r|². */
interface Posterior {
  readonly gain: number;
  readonly offset: number;
  readonly slope: number;
}

/** These return Σ (posterior variance), given each entry's odds against being active. */
function shrinkReal(
  out: Float64Array,
  input: Float64Array,
  odds: Float64Array,
  gain: number,
  variance: number,
): number {
  let total = 0;
  for (let i = 0; i < odds.length; i++) {
    const active = 1 / (1 + odds[i]);
    const mean = gain * input[i];
    out[i] = active * mean;
    total += active * (odds[i] * active * mean * mean + gain * variance);
  }
  return total;
}

function shrinkComplex(
  out: Float64Array,
  input: Float64Array,
  odds: Float64Array,
  gain: number,
  variance: number,
): number {
  let total = 0;
  for (let i = 0; i < odds.length; i++) {
    const active = 1 / (1 + odds[i]);
    const re = gain * input[2 * i];
    const im = gain * input[2 * i + 1];
    out[2 * i] = active * re;
    out[2 * i + 1] = active * im;
    total += active * (odds[i] * active * (re * re + im * im) + gain * variance);
  }
  return total;
}

function logOddsAgainst(out: Float64Array, input: Float64Array, { offset, slope }: Posterior): void {
  if (input.length === out.length) {
    for (let i = 0; i < out.length; i++) out[i] = offset - slope * input[i] * input[i];
  } else {
    for (let i = 0; i < out.length; i++) {
      out[i] = offset - slope * (input[2 * i] * input[2 * i] + input[2 * i + 1] * input[2 * i + 1]);
    }
  }
}

const LOG_RADIUS_STEP = 0.02;

function create(field: Field, mu: number): Prior {
  const width = widthOf(field);
  const activeVariance = 1 / mu;
  const shrink = field === 'complex' ? shrinkComplex : shrinkReal;
  let odds = new Float64Array(0);

  function posteriorAt(variance: number): Posterior {
    const gain = activeVariance / (activeVariance + variance);
    const offset = Math.log((1 - mu) / mu) + (width / 2) * Math.log1p(activeVariance / variance);
    return { gain, offset, slope: ((width / 2) * gain) / variance };
  }

  return {
    // Every entry draws an amplitude, so raising μ adds to the support and moves nothing.
    draw(random, entries) {
      const x = normalVector(random, entries, field, activeVariance);
      for (let i = 0; i < entries; i++) if (random.uniform() >= mu) x.fill(0, width * i, width * (i + 1));
      return x;
    },

    denoise(out, input, variance) {
      const entries = input.length / width;
      if (odds.length !== entries) odds = new Float64Array(entries);
      const posterior = posteriorAt(variance);
      logOddsAgainst(odds, input, posterior);
      exponentials(odds);
      return shrink(out, input, odds, posterior.gain, variance) / entries;
    },

    // The error with the support known, plus the cost of doubting it: a trapezoid rule in log|r|.
    mmse(variance) {
      const { gain, offset, slope } = posteriorAt(variance);
      const spread = activeVariance + variance;
      const end = Math.min(12 * Math.sqrt(spread), Math.sqrt((Math.max(offset, 0) + 45) / slope));
      let doubt = 0;
      for (let radius = 1e-4 * Math.sqrt(variance); radius < end; radius *= Math.exp(LOG_RADIUS_STEP)) {
        const squared = radius * radius;
        const density =
          width === 2
            ? ((2 * radius) / spread) * Math.exp(-squared / spread)
            : Math.sqrt(2 / (Math.PI * spread)) * Math.exp(-squared / (2 * spread));
        doubt += (density * squared * radius) / (1 + Math.exp(slope * squared - offset));
      }
      return mu * gain * (variance + gain * doubt * LOG_RADIUS_STEP);
    },
  };
}

export const bernoulliGaussian: PriorFamily = {
  label: 'Bernoulli-Gaussian',
  needsComplex: false,
  readsMu: true,
  create,
};
