import { type CurveResult, meanSymbolErrorRate } from '../../run/results.ts';
import type { SweepCurve } from '../../run/sweep/summary.ts';
import { listText } from '../../run/text.ts';
import { itemAt } from './findings.ts';
import { type Ending, lesson } from './lesson.ts';
import { symbols } from './memory-symbols.ts';

const tex = String.raw;
const CHANNEL = 'matrix=mimo&prior=qam16&corr=0.3';
const ONE_IN = 100;

/** How many symbols are decided wrongly. */
function mistakes(result: CurveResult): number {
  return Math.round((meanSymbolErrorRate(result) ?? 1) * result.spec.settings.n);
}

/** The first swept SNR at which the error rate is low enough. */
function neededSnr(curve: SweepCurve | undefined): number {
  return Number(curve?.points.find(({ value }) => value < 1 / ONE_IN)?.at ?? Infinity);
}

function contenders(sweep: readonly SweepCurve[]): number[] {
  return ['solver', 'lmmse'].map((kind) => neededSnr(sweep.find(({ line }) => line.kind === kind)));
}

const ENDING: Ending = {
  recap: [
    'MIMO detection is y = Ax + n with a discrete prior, so only the denoiser changes. Iterating with it beats the linear MMSE detector, and can work with more users than antennas.',
    'Correlated antennas spread the singular values of A beyond those of a Gaussian matrix. AMP then fails, even at a modest κ, while OAMP and memory AMP still detect the symbols.',
  ],
  exercises: [
    {
      question:
        'Derive the denoiser for real symbols ±1 that are equally likely, in real Gaussian noise of variance τ².',
      answer: tex`The two likelihoods are proportional to $e^{\pm r/\tau^2}$. The posterior mean is their difference divided by their sum, $\eta(r) = \tanh(r/\tau^2)$.`,
    },
    {
      question: 'Why does OAMP not feed back the nearest symbol, in place of the posterior mean?',
      answer:
        'Rounding treats a doubtful entry as certain, so it has a larger MSE. It is also a step function, whose derivative is zero almost everywhere, so the mean of η′ over the entries would not measure the correlation that the extrinsic step must remove.',
    },
  ],
  sources: ['cespedes-2014', 'ma-ping-2017', 'liu-huang-kurkoski-2022'],
};

export const radio = lesson(
  'radio',
  'Detection in a radio channel',
  [
    {
      number: 1,
      title: 'Many users, one base station',
      text: 'In a multiple-input multiple-output (MIMO) channel, N users transmit at once to M antennas, which receive y = Ax + n. Each entry of x is one of 16 complex symbols, drawn as rings. The dots are the entries of OAMP’s r_t. Each is decided as the ring in its cell, and a cross marks a wrong decision. Play the time line: the denoiser favours the nearest symbols, and the dots gather at the rings.',
      brief: 'Detecting the symbols of many users is the same problem, with a discrete prior.',
      formula: tex`\denoiser{\eta(r)} = \frac{\sum_a a\, e^{-|r - a|^2/\tau^2}}{\sum_a e^{-|r - a|^2/\tau^2}}`,
      symbols: symbols(['a', 'a symbol of 16-QAM (quadrature amplitude modulation), which carries four bits'], 'r', [
        tex`\text{SNR}`,
        'the signal-to-noise ratio 1/σ², in dB',
      ]),
      notes: [
        'All 16 symbols are equally likely, so Bayes’ rule weights each by its complex Gaussian likelihood, and η is the posterior mean. A symbol is decided by rounding to the nearest ring.',
      ],
      assumptions:
        'The receiver knows A, whose entries are complex Gaussian (Rayleigh fading). Here there are five antennas for every four users.',
      link: `solvers=oamp&${CHANNEL}&n=256&delta=1.25&snr=19&T=8&tab=signal&at=1`,
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['snr'],
      ranges: { snr: [10, 30] },
      timeline: true,
      says({ results: [oamp] }, { t }) {
        const { n } = oamp.spec.settings;
        const now = itemAt(oamp.trials[0].points, t);
        return `Of ${n} symbols, iteration ${now.t} gets ${Math.round(n * (now.item.symbolErrorRate ?? 1))} wrong, and the last iteration gets ${mistakes(oamp)} wrong.`;
      },
      holds: ({ results: [oamp] }) => (oamp.trials[0].points[0].symbolErrorRate ?? 0) > 0.04 && mistakes(oamp) === 0,
    },
    {
      number: 2,
      title: 'The bit error rate',
      text: 'A detector is judged by its **bit error rate**, the fraction of the bits that it decides wrongly, over many random channels at each SNR. The usual detector rounds the linear MMSE estimate below. OAMP iterates between that estimate and the 16 allowed values, and reaches the same rate with less transmitted power.',
      brief: 'Using the discrete prior in every iteration gives the same error rate at a lower SNR.',
      formula: tex`\hat x_{\text{LMMSE}} = A^{\mathsf H} (AA^{\mathsf H} + \sigma^2 I)^{-1} y`,
      symbols: symbols(
        [tex`\rho`, 'in this lesson, the correlation of neighbouring antennas'],
        [tex`\text{bars}`, '95% confidence intervals; a curve ends where no bit was wrong'],
      ),
      notes: [
        'OAMP’s first linear stage is this estimate, scaled to be unbiased. Each point averages the same random channels. A curve that lies 3 dB further left needs half the power.',
      ],
      link: `solvers=oamp&${CHANNEL}&n=32&delta=1.25&snr=20&T=10&tab=sweep&sweepat=12:2:26&sweeptrials=60&sweepwith=lmmse`,
      panels: [{ show: 'sweep' }],
      controls: ['corr'],
      ranges: { corr: [0, 0.7] },
      sweeps: true,
      says({ sweep }) {
        const [oamp, linear] = contenders(sweep).map((snr) =>
          snr < Infinity ? `${snr} dB` : 'more than the largest SNR shown',
        );
        return `For fewer than one wrong bit in ${ONE_IN}, OAMP needs ${oamp}, and linear MMSE needs ${linear}.`;
      },
      holds({ sweep }) {
        const [oamp, linear] = contenders(sweep);
        return oamp + 2 <= linear && linear < Infinity;
      },
    },
    {
      number: 3,
      title: 'Antennas too close together',
      text: 'Antennas that stand close together receive nearly the same signal. The entries of A are then correlated, and its singular values spread beyond those of the Gaussian matrix for which AMP was derived. OAMP’s inverse is costly for a large array, and the channel keeps changing. Memory AMP, here OA-GD-MAMP, needs only matvecs.',
      brief: 'Correlated antennas spread the singular values of A. AMP fails there, and memory AMP does not.',
      formula: tex`\mathrm E\big[A_{ij} A_{kl}^*\big] = \rho^{|i - k|}\, \rho^{|j - l|} / M`,
      symbols: symbols(
        ['A_{ij}', 'the channel from user j to antenna i; the star is the complex conjugate'],
        [tex`\rho`, 'the correlation of neighbours, at both ends'],
      ),
      notes: [
        'This is the Kronecker model with exponential correlation. At ρ = 0, A has the independent entries for which AMP was derived. With correlated users, A is not right-unitarily invariant, so the theory of OAMP does not cover this channel, and its success here is an experimental result.',
      ],
      link: `solvers=amp,oamp,oa&${CHANNEL}&n=128&delta=2&snr=16&T=25&goal=off&tab=signal&focus=3`,
      panels: [{ show: 'mse' }],
      controls: ['corr'],
      ranges: { corr: [0, 0.8] },
      says: ({ results }) =>
        `Of ${results[0].spec.settings.n} symbols, the number decided wrongly is ${listText(results.map((each) => `${mistakes(each)} for ${each.label}`))}.`,
      holds: ({ results: [amp, oamp, oa] }) => mistakes(amp) > 30 && mistakes(oamp) + mistakes(oa) === 0,
    },
    {
      number: 4,
      title: 'More users than antennas',
      text: 'The ratio δ = M/N is the number of antennas for each user. Below 1, A has a null space, so no linear detector can separate the users, even without noise. But x has only finitely many possible values, and OAMP’s denoiser can use that to make up for the missing equations, if there is less noise than here.',
      brief: 'With fewer antennas than users, only the discrete prior can separate them.',
      link: `solvers=oamp&${CHANNEL}&n=128&delta=0.7&snr=18&T=20&goal=off&tab=signal`,
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['delta', 'snr'],
      ranges: { delta: [0.5, 1.2], snr: [10, 30] },
      says: ({ results: [oamp] }) => `${mistakes(oamp)} of ${oamp.spec.settings.n} symbols are decided wrongly.`,
      holds: ({ results: [oamp] }) => mistakes(oamp) > 10,
      task: {
        goal: 'Choose δ below 1, and an SNR at which every symbol is decided correctly.',
        check({ results: [oamp] }) {
          if (mistakes(oamp) > 0) return { text: 'Some symbols are still wrong.', holds: false };
          const holds = oamp.spec.settings.delta < 1;
          return { text: holds ? 'The prior makes up for the missing antennas.' : 'Now lower δ below 1.', holds };
        },
      },
    },
  ],
  ENDING,
);
