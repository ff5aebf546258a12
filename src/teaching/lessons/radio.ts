import { type CurveResult, meanSymbolErrorRate } from '../../run/results.ts';
import type { SweepCurve } from '../../run/sweep/summary.ts';
import { listText } from '../../run/text.ts';
import { lesson } from './lesson.ts';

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

export const radio = lesson('radio', 'Detection in a radio channel', [
  {
    number: 1,
    title: 'Many phones, one mast',
    text: 'Phones all send at once, and the air mixes them. Each entry of x is one of 16 symbols, the rings. OAMP’s denoiser now pulls each guess to a ring, and the cloud condenses.',
    notes: [
      'Each dot is one entry of the denoiser’s input r, as a complex number, and each ring is a symbol of 16-QAM. The mast has five antennas for every four phones.',
      'The signal-to-noise ratio, SNR, is the power of a symbol over that of the noise.',
    ],
    link: `solvers=oamp:T=1,oamp&${CHANNEL}&n=256&delta=1.25&snr=19&T=8&tab=signal&focus=2`,
    panels: [
      { show: 'signal', curves: [0] },
      { show: 'signal', curves: [1] },
    ],
    controls: ['snr'],
    ranges: { snr: [10, 30] },
    says: ({ results: [first, last] }) =>
      `Of ${last.spec.settings.n} symbols, the first round gets ${mistakes(first)} wrong, and round ${last.mse.length} gets ${mistakes(last)}.`,
    holds: ({ results: [first, last] }) => mistakes(first) > 10 && mistakes(last) === 0,
  },
  {
    number: 2,
    title: 'The engineer’s chart',
    text: 'Count the wrong bits over many random channels, at each signal strength. The usual detector, linear MMSE, inverts A once and rounds. Knowing the 16 allowed values saves power.',
    notes: [
      'Each point averages the same few random channels, with a 95% interval. A curve further left needs less transmitted power, and 3 dB is half. Correlation is how alike neighbouring antennas hear.',
    ],
    link: `solvers=oamp&${CHANNEL}&n=32&delta=1.25&snr=20&T=10&tab=sweep&sweepat=12:2:26&sweeptrials=60&sweepwith=lmmse`,
    panels: [{ show: 'sweep' }],
    controls: ['corr'],
    ranges: { corr: [0, 0.7] },
    sweeps: true,
    says({ sweep }) {
      const [oamp, linear] = contenders(sweep).map((snr) => (snr < Infinity ? `${snr} dB` : 'more than the chart has'));
      return `For under one wrong bit in ${ONE_IN}, OAMP needs ${oamp}, and linear MMSE ${linear}.`;
    },
    holds({ sweep }) {
      const [oamp, linear] = contenders(sweep);
      return oamp + 2 <= linear && linear < Infinity;
    },
  },
  {
    number: 3,
    title: 'Antennas too close together',
    text: 'Neighbouring antennas hear nearly the same thing, which makes A lopsided. That is why radio needs memory AMP: plain AMP fails, and an inverse is too slow for a large mast.',
    notes: ['Lower the correlation to 0, and A has the independent entries for which AMP was derived.'],
    link: `solvers=amp,oamp,oa&${CHANNEL}&n=128&delta=2&snr=16&T=25&goal=off&tab=signal&focus=3`,
    panels: [{ show: 'mse' }],
    controls: ['corr'],
    ranges: { corr: [0, 0.8] },
    says: ({ results }) =>
      `Wrong symbols, of ${results[0].spec.settings.n}: ${listText(results.map((each) => `${mistakes(each)} for ${each.label}`))}.`,
    holds: ({ results: [amp, oamp, oa] }) => mistakes(amp) > 30 && mistakes(oamp) + mistakes(oa) === 0,
  },
  {
    number: 4,
    title: 'More phones than antennas',
    text: 'δ is the number of antennas for each phone. Below 1, no linear detector can tell the phones apart.',
    link: `solvers=oamp&${CHANNEL}&n=128&delta=0.7&snr=18&T=20&goal=off&tab=signal`,
    panels: [{ show: 'signal', curves: [0] }, { show: 'mse' }],
    controls: ['delta', 'snr'],
    ranges: { delta: [0.5, 1.2], snr: [10, 30] },
    says: ({ results: [oamp] }) => `${mistakes(oamp)} of ${oamp.spec.settings.n} symbols come out wrong.`,
    holds: ({ results: [oamp] }) => mistakes(oamp) > 10,
    task: {
      goal: 'Get every symbol right with δ below 1.',
      check({ results: [oamp] }) {
        if (mistakes(oamp) > 0) return { text: 'Not yet.', holds: false };
        const holds = oamp.spec.settings.delta < 1;
        return { text: holds ? 'Knowing the symbols fills the gap.' : 'Now take antennas away.', holds };
      },
    },
  },
]);
