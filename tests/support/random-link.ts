import { coefficientCost, runCost } from '../../src/run/cost.ts';
import { DEFAULT_SETTINGS, SETTINGS, type Settings } from '../../src/run/settings/settings.ts';
import { writeLink } from '../../src/io/links/link.ts';
import { PRIORS } from '../../src/model/priors/registry.ts';
import { type Random, seededRandom } from '../../src/numerics/random.ts';
import { SOLVER_IDS } from '../../src/solvers/registry.ts';

// Its length is prime to the number of solvers, so that successive indices meet every pair.
// prettier-ignore
const FORMATS = [
  'fp64', 'fp16', 'fp64', 'bf16', 'fp64', 'fp32', 'fp64', 'dd', 'fp64', 'mp64', 'fp64', 'mp256',
  'fp64', 'mp4096', 'fp64', 'e5m2', 'fp64', 'e2m1', 'fp64', 'e11m20', 'fp64', 'e4m40', 'fp64',
];

/** Settings are shrunk until the budget puts them below this. */
const SECONDS = 0.15;

function drawSettings(random: Random, precision: string): Settings {
  const pick = <Value>(options: readonly Value[]): Value => options[Math.floor(random.uniform() * options.length)];
  const choice = <Id extends string>({ labels }: { labels: Record<Id, string> }): Id =>
    pick(Object.keys(labels) as Id[]);
  const often = <Value>(usual: Value, other: Value): Value => (random.uniform() < 0.55 ? usual : other);
  const between = (min: number, max: number): number => Number((min + (max - min) * random.uniform()).toFixed(3));
  const spread = (min: number, max: number): number => Math.round(min * (max / min) ** random.uniform());

  const prior = often('bg', choice(SETTINGS.prior));
  const spectrum = often('geometric', choice(SETTINGS.spectrum));
  const customValues = [
    [1],
    [1, 0],
    [1, ...Array<number>(40).fill(0)],
    [1e300, 1e-300],
    [1e-300, 1e-301, 0],
    [100, ...Array<number>(200).fill(1)],
    Array.from({ length: 9 }, () => between(0.001, 1)).sort((a, b) => b - a),
  ];
  const settings: Settings = {
    kappa: often(spread(1, 1e4), pick([1, 1, 1.000001, 1e6])),
    delta: often(between(0.05, 2), pick([0.05, 0.5, 1, 2])),
    snr: often(between(-10, 80), pick([-10, 35, 80])),
    mu: often(between(0.005, 0.4), pick([0.005, 0.995])),
    L: often(3, spread(1, 10)),
    I: often(1, spread(1, 16)),
    memory: spread(1, 2000),
    n: pick([64, 64, 256, 1024, 4096]),
    T: often(spread(10, 200), pick([1, 2, 60, 60, 400, 2000])),
    field: PRIORS[prior].needsComplex ? 'complex' : choice(SETTINGS.field),
    precision,
    basis: choice(SETTINGS.basis),
    eig: often('known', choice(SETTINGS.eig)),
    tau: often(DEFAULT_SETTINGS.tau, pick([2, 3, 200])),
    damping: often('optimal', choice(SETTINGS.damping)),
    variance: often('auto', choice(SETTINGS.variance)),
    zeta: often(1, between(0.05, 1)),
    onsager: random.uniform() < 0.8,
    prior,
    signal: often('random', choice(SETTINGS.signal)),
    matrix: often('transform', choice(SETTINGS.matrix)),
    corr: often(between(0, 0.99), pick([0, 0.99])),
    blur: often(between(0.25, 8), pick([0.25, 8])),
    mix: random.uniform() < 0.2,
    spectrum,
    values: spectrum === 'custom' ? pick(customValues) : [],
    seed: often(spread(1, 1e9), pick([0, 1, 2 ** 32 - 1])),
    trials: random.uniform() < 0.9 ? 1 : 3,
    sum: often('sequential', choice(SETTINGS.sum)),
    vectors: often('fp64', pick(['fp32', 'fp16', 'bf16', 'e4m3', 'e2m1', 'e11m51'])),
    alpha: often<number | 'auto'>('auto', pick([0.1, 1, 5])),
    lambda: often<number | 'auto'>('auto', pick([1e-6, 0.05, 100])),
  };
  if (settings.matrix === 'mimo') return { ...settings, n: pick([8, 9, 64, 100]), delta: often(settings.delta, 16) };
  // Three in four of these signals are all zero.
  return random.uniform() < 0.04 ? { ...settings, n: 64, mu: 0.005, prior: 'bg' } : settings;
}

/** One curve with random settings, weighted to the corners and quick to solve. */
export function randomLink(seed: number, index: number): string {
  const random = seededRandom(seed, `sweep ${index}`);
  const solver = SOLVER_IDS[index % SOLVER_IDS.length];
  let settings = drawSettings(random, FORMATS[index % FORMATS.length]);
  const limit = random.uniform() < 0.02 ? 20 * SECONDS : SECONDS;
  for (;;) {
    const { seconds } = runCost({ solver, settings });
    if (seconds < limit || (settings.T === 1 && settings.n <= 64))
      return writeLink({ settings, curves: [{ solver, overrides: {} }] });
    const vectorsDominate = coefficientCost({ solver, settings }).seconds < seconds / 2;
    const smaller = settings.n > 64 && (vectorsDominate || settings.T < 30);
    settings = smaller ? { ...settings, n: settings.n / 2 } : { ...settings, T: Math.floor(0.7 * settings.T) };
  }
}
