import type { Evidence } from '../evidence.ts';
import type { ErrorProfile } from '../../run/jobs/inspection.ts';
import { fixed, levelText } from '../../run/text.ts';
import { decibelsApart, fate, IID_STAND_IN, isLost, isRecovered, itemAt, nothingToShow } from './findings.ts';
import type { Lesson } from './lesson.ts';

const RUN = `n=4096&T=30&${IID_STAND_IN}`;
const BOTH = 'solvers=amp,amp:onsager=off';
/** The first iteration whose input has been through the denoiser. */
const FIRST_ECHO = 2;

function isPlainNoise({ kurtosis, correlationWithSignal, variance, believed }: ErrorProfile): boolean {
  return (
    Math.abs(kurtosis - 3) < 0.4 && Math.abs(correlationWithSignal) < 0.1 && decibelsApart(variance, believed) < 0.5
  );
}

function outcomeWithout({ results: [, without] }: Evidence): number {
  return isLost(without) ? 0 : isRecovered(without) ? 1 : 2;
}

export const onsager: Lesson = {
  id: 'onsager',
  title: 'Why the Onsager term',
  steps: [
    {
      title: 'What the denoiser is promised',
      link: `solvers=amp&${RUN}&tab=error&at=${FIRST_ECHO}`,
      panels: [{ show: 'error' }],
      controls: [],
      timeline: true,
      text: 'The denoiser is the best one for a single task: x plus independent Gaussian noise of a known variance. The bars are the true error of its input, and the line is the Gaussian that AMP assumes. Step along the time line: the scale shrinks, and the bell stays.',
      formula: String.raw`r_t - x \;\approx\; \mathcal N(0,\, v^\gamma_t I),\quad v^\gamma_t = \|z_t\|^2/M`,
      needs: ['inspect'],
      check({ results: [amp], inspect: [frames] }) {
        const shown = itemAt(frames, FIRST_ECHO);
        if (!shown) return nothingToShow(amp);
        const { variance, believed, kurtosis } = shown.item.error;
        return {
          text: `At t = ${shown.t} AMP assumes ${levelText(believed)}, and the truth is ${levelText(variance)}. The kurtosis is ${fixed(kurtosis, 1)}; a Gaussian’s is 3.`,
          holds: frames.every(({ error }) => isPlainNoise(error)),
        };
      },
    },
    {
      title: 'An odd extra term',
      link: `${BOTH}&n=1024&T=30&matrix=gaussian&tab=spectrum`,
      panels: [{ show: 'mse' }],
      controls: [],
      text: 'A plain residual would be y less the measurements of our estimate. AMP adds a multiple of the previous residual, called the Onsager term. Here it runs with and without that term, on the same dense matrix of independent Gaussian entries.',
      formula: String.raw`z_t = y - A\hat x_{t-1} + \boxed{b_t\, z_{t-1}}`,
      prediction: {
        question: 'What happens when the Onsager term is left out?',
        options: ['The signal is lost', 'Same answer, more slowly', 'It ends a little worse'],
        answer: outcomeWithout,
      },
      check: ({ results: [amp, without] }) => ({
        text: `${fate(amp)}. Without the term, ${fate(without, 'it')}.`,
        holds: isRecovered(amp) && isLost(without),
      }),
    },
    {
      title: 'The matrix hears its own echo',
      link: `${BOTH}&${RUN}&tab=error&at=${FIRST_ECHO}&focus=2`,
      panels: [{ show: 'error' }],
      controls: ['focus'],
      timeline: true,
      text: 'The estimate was made from A, so it is not independent of A when we multiply again. Without the term, the second iteration’s error is already tied to x, has heavy tails, and is larger than assumed. Choose the other curve above the histogram to compare.',
      formula: String.raw`\text{promised:}\quad \tfrac1N \langle r_t - x,\; x\rangle \to 0`,
      needs: ['inspect'],
      check({ results: [, without], inspect }) {
        const t = Math.min(FIRST_ECHO, ...inspect.map(({ length }) => length));
        if (t === 0) return nothingToShow(without);
        const [kept, dropped] = inspect.map((frames) => frames[t - 1].error);
        return {
          text: `At t = ${t} the error’s correlation with x is ${fixed(dropped.correlationWithSignal, 2)} without the term, and ${fixed(kept.correlationWithSignal, 2)} in the other run.`,
          holds:
            isPlainNoise(kept) &&
            Math.abs(dropped.correlationWithSignal) > 0.3 &&
            dropped.kurtosis > 3.5 &&
            dropped.variance > dropped.believed,
        };
      },
    },
    {
      title: 'Cancelling the echo',
      link: `solvers=amp&${RUN}&tab=equations`,
      panels: [{ show: 'equations' }],
      controls: ['mu'],
      timeline: true,
      text: 'The echo is as loud as the denoiser’s mean slope, so b_t is that slope over δ. In the end the denoiser passes the non-zero entries and blocks the rest, and b_t settles near μ/δ. Move μ to test that. Every later solver has its own way to cancel this echo.',
      formula: String.raw`b_{t+1} = \operatorname{mean}_i\big(\partial \hat x_{t,i} / \partial r_{t,i}\big) \,/\, \delta`,
      check({ results: [amp] }) {
        const last = amp.trials[0]?.points.at(-1);
        if (!last) return nothingToShow(amp);
        const { delta, mu, prior } = amp.spec.settings;
        const expected = (prior === 'bg' ? mu : 1) / delta;
        return {
          text: `The last b_t is ${fixed(last.values.b_t, 2)}, and μ/δ is ${fixed(expected, 2)}. ${fate(amp)}.`,
          holds: Math.abs(last.values.b_t / expected - 1) < 0.25,
        };
      },
    },
  ],
};
