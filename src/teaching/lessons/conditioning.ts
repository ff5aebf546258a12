import { converges, type CurveResult } from '../../run/results.ts';
import { countText } from '../../run/text.ts';
import type { Evidence } from '../evidence.ts';
import type { Moment } from '../scene.ts';
import { arrival, fate, isLost, isRecovered, itemAt, standing, TYPICAL } from './findings.ts';
import { lesson } from './lesson.ts';

const RUN = `${TYPICAL}&kappa=100`;
const LOOP = 'signal=picture&tab=diagram&algebra=off';

const iterationsOf = ({ reach }: CurveResult): number => reach?.iteration ?? Infinity;

function chosenLoop({ results }: Evidence, { t, view }: Moment): string {
  const result = results[view.focus - 1] ?? results[0];
  return `At t = ${itemAt(result.mse, t).t}, ${standing(result, t)}.`;
}

export const conditioning = lesson('conditioning', 'Lopsided matrices', [
  {
    number: 1,
    title: 'A lopsided matrix',
    text: 'So far A acted like independent random entries, and b relies on that. Real scanners measure some directions far more strongly. The condition number κ is A’s largest singular value over its smallest.',
    notes: [
      'So far A had the singular values of a Gaussian matrix, and the Onsager weight b is derived for just those. With others the echo has another strength, and lasts for more than one round. Lower κ to see how little AMP can bear.',
    ],
    link: `solvers=amp&${RUN}&T=30&goal=off&tab=spectrum`,
    panels: [{ show: 'spectrum' }, { show: 'mse' }],
    controls: ['kappa'],
    ranges: { kappa: [1, 100] },
    prediction: {
      question: 'The signal and the noise are as before, but κ is 100. How does AMP fare?',
      options: ['It still recovers x', 'It stalls part of the way', 'It diverges'],
      answer: ({ results: [amp] }) => (amp.failure ? 2 : isRecovered(amp) ? 0 : 1),
    },
    says: ({ results: [amp] }) =>
      `At κ = ${amp.spec.settings.kappa}, ${fate(amp)}.${amp.failure ? ' Its Onsager term no longer fits the echo.' : ''}`,
    holds: ({ results: [amp] }) => amp.status === 'diverged',
  },
  {
    number: 2,
    title: 'OAMP pays for an inverse',
    text: 'Orthogonal AMP, or OAMP, evens out the singular values with a matrix inverse, and cancels the echo just after the denoiser. It works, but an inverse is far too slow for a large A.',
    notes: [
      'OAMP mixes back through $A^{\\mathsf H}(AA^{\\mathsf H} + \\rho I)^{-1}$ in place of Aᴴ, where ρ is the noise’s power over the estimate’s MSE. It cancels the echo just after the denoiser, in the part called Correction.',
      'A dense inverse takes about M³ operations, and a product of A with a vector, a matvec, only MN. From here on, to match OAMP is to come within 0.5 dB of its final MSE.',
    ],
    link: `solvers=amp,oamp&${RUN}&T=20&${LOOP}&focus=2`,
    panels: [{ show: 'diagram' }],
    controls: ['focus', 'algebra'],
    timeline: true,
    says: chosenLoop,
    holds: ({ results: [amp, oamp] }) => isRecovered(oamp) && isLost(amp),
  },
  {
    number: 3,
    title: 'Memory replaces the inverse',
    text: 'Memory AMP, or GD-MAMP, takes one gradient-descent (GD) step towards that inverse each round. Each step continues from the last, so every earlier estimate echoes, and needs a weight p.',
    formula: String.raw`\memory{\text{memory}} = \memory{p_1 x_1 + \dots + p_t x_t}`,
    notes: [
      'Gradient descent’s running solution u is carried from round to round, and has been fed with all the estimates so far. In full, $r_t = (A^{\\mathsf H}u_t + \\sum_i p_{t,i}\\,x_i)/\\varepsilon_t$, where $\\varepsilon_t$ restores the scale.',
      'It needs only matvecs: products of A or Aᴴ with a vector. The rest of this course is about computing the weights p.',
    ],
    link: `solvers=gd,oamp&${RUN}&T=80&${LOOP}&focus=1&at=30`,
    panels: [{ show: 'diagram' }],
    controls: ['focus'],
    timeline: true,
    says: (evidence, moment) =>
      `${chosenLoop(evidence, moment)}${moment.view.focus === 2 ? '' : ' Memory cancels these echoes; ζ comes next.'}`,
    holds: ({ results: [memory, oamp] }) => converges(memory) && iterationsOf(memory) > iterationsOf(oamp),
  },
  {
    number: 4,
    title: 'What damping does',
    text: 'With an unfinished inverse, a new estimate can be worse than the last. Damping, ζ, blends the last L estimates; L = 1 is no damping. The dots are OAMP, the line to match.',
    notes: [
      'The blend has the weights that give the least error: $\\zeta = V^{-1}\\mathbf 1 / (\\mathbf 1^{\\mathsf T} V^{-1}\\mathbf 1)$, where V is the covariance of the estimates’ errors. Keeping the last estimate is one such blend, so in theory the error cannot rise.',
    ],
    link: `solvers=gd:L=1,gd&${RUN}&T=80&tab=transfer&focus=2`,
    panels: [{ show: 'mse' }],
    controls: ['L'],
    ranges: { L: [1, 5] },
    prediction: {
      question: 'How does memory AMP fare with no damping?',
      options: ['It loses the signal', 'It arrives later', 'It arrives sooner'],
      answer: ({ results: [bare, damped] }) => (isLost(bare) ? 0 : iterationsOf(bare) > iterationsOf(damped) ? 1 : 2),
    },
    says: ({ results: [bare, damped] }) =>
      `Undamped, ${fate(bare, 'it')}. With L = ${damped.spec.settings.L}, ${arrival(damped, 'it')}.`,
    holds: ({ results: [bare, damped] }) => isLost(bare) && converges(damped),
  },
  {
    number: 5,
    title: 'Three solvers, one matrix',
    text: 'AMP is cheap but fragile, and OAMP sturdy but dear. Memory AMP is cheap and sturdy, and pays in iterations.',
    link: `solvers=amp,oamp,gd&${RUN}&T=80&goal=off&tab=spectrum`,
    panels: [{ show: 'mse' }],
    controls: ['kappa'],
    ranges: { kappa: [1, 100] },
    says: ({ results: [amp, , memory] }) => `${fate(amp)}, and ${arrival(memory)}.`,
    holds: ({ results: [amp, oamp, memory] }) => isLost(amp) && isRecovered(oamp) && converges(memory),
    task: {
      goal: 'Break AMP, while GD-MAMP needs at most twice OAMP’s iterations.',
      check({ results: [amp, oamp, memory] }) {
        if (isRecovered(amp)) return { text: 'AMP still works.', holds: false };
        if (!converges(memory) || !oamp.reach) return { text: 'GD-MAMP does not arrive.', holds: false };
        return {
          text: `OAMP takes ${countText(oamp.reach.iteration, 'iteration')}.`,
          holds: iterationsOf(memory) <= 2 * oamp.reach.iteration,
        };
      },
    },
  },
]);
