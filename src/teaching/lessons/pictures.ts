import { pictureIn } from '../../run/execution/problems.ts';
import { type CurveResult, finalMse } from '../../run/results.ts';
import { itemAt, PAPER, percentText, PLAIN_AMP, scoreOf, scoreText } from './findings.ts';
import { lesson } from './lesson.ts';

const RUN = `solvers=amp&n=16384&T=25&signal=phantom&${PLAIN_AMP}&tab=signal`;
const MOST = 0.99;
const GOAL = { score: 30, delta: 0.3 };

const finalScore = (result: CurveResult): number => scoreOf(result, finalMse(result));

/** The least share of the picture's coefficients that holds most of its energy. */
function shareThatMatters({ spec }: CurveResult): number {
  const energies = (pictureIn(spec)?.coefficients ?? Float64Array.of(1)).map((value) => value ** 2).sort();
  let spare = (1 - MOST) * energies.reduce((sum, energy) => sum + energy, 0);
  return 1 - energies.findIndex((energy) => (spare -= energy) <= 0) / energies.length;
}

export const pictures = lesson('pictures', 'Half the measurements', [
  {
    number: 1,
    title: 'Half the data, the whole picture',
    text: 'A scanner records half as many numbers as there are pixels. Linear algebra’s answer, the least norm, is a snowstorm. Approximate message passing, or AMP, gets the picture back.',
    notes: [
      'Each recorded number is a random mixture of all the pixels, with a little noise. An MRI scan with half the measurements takes half the time, and a radio mast has the same problem with antennas.',
      'With fewer equations than unknowns, many pictures fit the data. The least-norm answer is the smallest of them. AMP looks for one that is like a picture.',
      'The score on each picture is its PSNR. Drag the time line to watch AMP work, or try a photograph of your own: it never leaves your device.',
      PAPER,
    ],
    link: RUN,
    panels: [{ show: 'signal', curves: [0] }],
    controls: ['delta', 'photograph'],
    ranges: { delta: [0.05, 0.9] },
    timeline: true,
    says: ({ results: [amp] }, { t }) =>
      `With ${percentText(amp.spec.settings.delta)} of the data, AMP scores ${scoreText(amp, t)} at iteration ${itemAt(amp.mse, t).t}. Higher is sharper.`,
    holds: ({ results: [amp] }) => finalScore(amp) > 40,
  },
  {
    number: 2,
    title: 'Why it is possible',
    text: 'Write the picture as a sum of small ripples, called wavelets. Only those on an edge, in white, need any weight. So there are far fewer real unknowns than pixels: the picture is sparse.',
    notes: [
      'Each dot is one wavelet’s weight, with the coarse ripples in the top left corner and the fine ones in the large squares. The change of basis is orthonormal, so nothing is lost by it. JPEG 2000 compresses photographs in the same way.',
      'Nobody tells AMP which weights are the large ones. Finding them is the whole difficulty.',
    ],
    link: `${RUN}&picture=wavelets`,
    panels: [{ show: 'signal', curves: [0] }],
    controls: ['picture', 'photograph'],
    says: ({ results: [amp] }) =>
      `${percentText(shareThatMatters(amp))} of this picture’s wavelets hold ${percentText(MOST)} of its energy.`,
    holds: ({ results: [amp] }) => shareThatMatters(amp) < 0.2,
  },
  {
    number: 3,
    title: 'How short can the scan be?',
    text: 'δ is the number of measurements for each pixel. A patient would like it small, and a doctor large.',
    link: `${RUN}&delta=0.1`,
    panels: [{ show: 'signal', curves: [0] }],
    controls: ['delta'],
    ranges: { delta: [0.05, 0.6] },
    says: ({ results: [amp] }) =>
      `With ${percentText(amp.spec.settings.delta)} of the data, AMP scores ${scoreText(amp, Infinity)}.`,
    holds: ({ results: [amp] }) => finalScore(amp) < GOAL.score,
    task: {
      goal: `Score ${GOAL.score} dB with less than ${percentText(GOAL.delta)} of the data.`,
      check({ results: [amp] }) {
        if (finalScore(amp) < GOAL.score) return { text: 'It is still too blurred.', holds: false };
        const holds = amp.spec.settings.delta < GOAL.delta;
        return { text: holds ? 'Next: how AMP does it.' : 'It is sharp, but the scan is too long.', holds };
      },
    },
  },
]);
