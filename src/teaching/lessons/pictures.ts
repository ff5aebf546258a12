import { pictureIn } from '../../run/execution/problems.ts';
import { type CurveResult, finalMse } from '../../run/results.ts';
import { percentText } from '../../run/text.ts';
import { itemAt, PLAIN_AMP, scoreOf, scoreText } from './findings.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;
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

export const pictures = lesson(
  'pictures',
  'Compressed sensing',
  [
    {
      number: 1,
      title: 'A picture from half the measurements',
      text: 'Compressed sensing recovers a signal from fewer measurements than it has unknowns. Many pictures fit such data. The least-norm solution, the one with the smallest sum of squares, is full of noise, but approximate message passing (AMP) finds the right one.',
      brief: 'Compressed sensing recovers a picture from fewer measurements than it has pixels.',
      formula: tex`\begin{gathered} \y{y} = A\x{x} + n \\ \delta = M/N \end{gathered}`,
      symbols: [
        [tex`\x{x}`, 'the picture, as N unknown numbers'],
        [tex`\y{y}`, 'the M measurements, with noise n'],
        [tex`A`, 'a known random M × N matrix'],
        [
          tex`\text{PSNR}`,
          'peak signal-to-noise ratio: −10 log₁₀ of a pixel’s mean squared error, in decibels (dB). Higher is more accurate',
        ],
      ],
      notes: [
        'Each measurement is a random weighted sum of all the pixels, plus a little noise. An MRI scanner also records weighted sums, and a scan with half as many takes about half the time.',
        tex`When M < N, adding to x any vector that A maps to zero leaves y unchanged. The least-norm solution $A^{\mathsf H}(AA^{\mathsf H})^{-1}y$, where $A^{\mathsf H}$ is the conjugate transpose, sets that part of x to zero. AMP fills it in from what is known about pictures.`,
        tex`With grey levels from 0 to 1, $$\text{PSNR} = -10 \log_{10} \text{MSE},$$ where MSE is the mean squared error of a pixel. At 20 dB a typical pixel is wrong by a tenth of the step from black to white, and at 40 dB by a hundredth.`,
        'AMP has its name from belief propagation, in which unknowns and measurements pass messages to each other; it approximates those messages for a large, dense A. It improves its estimate in iterations, which t counts: drag the time line to watch. A photograph of your own never leaves your device.',
      ],
      assumptions:
        'A is a fast random transform with the singular values of a Gaussian matrix. The test picture is a synthetic slice through a head.',
      link: RUN,
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['delta', 'photograph'],
      ranges: { delta: [0.05, 0.9] },
      timeline: true,
      says: ({ results: [amp] }, { t }) =>
        `With δ = ${amp.spec.settings.delta}, AMP’s PSNR is ${scoreText(amp, t)} at iteration t = ${itemAt(amp.mse, t).t}.`,
      holds: ({ results: [amp] }) => finalScore(amp) > 40,
    },
    {
      number: 2,
      title: 'Pictures are sparse in wavelets',
      text: 'Any picture is a weighted sum of wavelets, which are small ripples of many sizes and positions. Each dot here is one weight, or coefficient, and it is brighter when it is larger. Only wavelets that lie on an edge need much weight, so the outline appears once for each size and direction. A vector whose entries are mostly zero, or nearly so, is called sparse, and sparsity is what makes recovery possible.',
      brief: 'Most of a picture’s wavelet coefficients are nearly zero, so there are few unknowns that matter.',
      formula: tex`\text{picture} = \sum_{i=1}^N \x{x_i}\, \psi_i`,
      symbols: [
        [tex`\psi_i`, 'the i-th wavelet'],
        [tex`\x{x_i}`, 'its coefficient: these are the unknowns x'],
      ],
      notes: [
        'The coarse wavelets are in the top left corner, and the fine ones fill the large squares. The wavelets form an orthonormal basis, so nothing is lost by the change, and the sum of squares, or energy, stays the same. JPEG 2000 compresses photographs with wavelets for the same reason.',
        'AMP is not told which coefficients are large, and finding them is the whole difficulty. Nor is it told their distribution here: at each iteration it fits a mixture of Gaussians to its own noisy estimate of them.',
      ],
      link: `${RUN}&picture=wavelets`,
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['picture', 'photograph'],
      says: ({ results: [amp] }) =>
        `${percentText(shareThatMatters(amp))} of this picture’s coefficients make up ${percentText(MOST)} of their sum of squares.`,
      holds: ({ results: [amp] }) => shareThatMatters(amp) < 0.2,
    },
    {
      number: 3,
      title: 'How few measurements are enough?',
      text: 'A smaller measurement ratio δ saves time, for example in a medical scanner. With very few measurements AMP can find only the largest coefficients, and the picture loses its detail. As δ grows, it finds the smaller ones too.',
      brief: 'More measurements let AMP find smaller coefficients, and so finer detail.',
      formula: tex`\delta = \frac MN = \frac{\text{measurements}}{\text{unknowns}}`,
      notes: [
        'A picture is only approximately sparse: its coefficients have every size, and the small ones act as extra noise. The next lesson takes a signal whose entries are mostly exactly zero. Recovery then sets in abruptly, at one value of δ.',
      ],
      link: `${RUN}&delta=0.1`,
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['delta'],
      ranges: { delta: [0.05, 0.6] },
      says: ({ results: [amp] }) => `With δ = ${amp.spec.settings.delta}, AMP’s PSNR is ${scoreText(amp, Infinity)}.`,
      holds: ({ results: [amp] }) => finalScore(amp) < GOAL.score,
      task: {
        goal: `Choose a δ below ${GOAL.delta} at which AMP’s PSNR is at least ${GOAL.score} dB.`,
        check({ results: [amp] }) {
          if (finalScore(amp) < GOAL.score) return { text: 'The PSNR is still too low.', holds: false };
          const holds = amp.spec.settings.delta < GOAL.delta;
          return {
            text: holds ? 'The next lesson shows how AMP does it.' : 'The PSNR is high enough, but δ is too large.',
            holds,
          };
        },
      },
    },
  ],
  {
    recap: [
      'Compressed sensing estimates N unknowns x from M < N measurements y = Ax + n. The ratio M/N is called δ.',
      'The measurements alone cannot determine x. The least-norm solution leaves out the part of x that A maps to zero.',
      'Pictures are nearly sparse in a wavelet basis, and AMP uses that to recover the missing part.',
    ],
    exercises: [
      {
        question: tex`There are two unknowns and one measurement, $x_1 + 2x_2 = 4$. Find the least-norm solution, and all the solutions with only one non-zero entry.`,
        answer: tex`The least-norm solution is a multiple of the row $(1, 2)$, which gives $(0.8,\, 1.6)$. The sparse solutions are $(4, 0)$ and $(0, 2)$. So the least-norm solution is not sparse, and one measurement cannot tell which entry is the non-zero one.`,
      },
      {
        question:
          'A picture of 128 × 128 pixels is measured with δ = 0.25, and recovered with a PSNR of 30 dB. How many measurements are there, and how wrong is a typical pixel on a scale from 0 to 255?',
        answer: tex`There are $0.25 \times 128^2 = 4096$ measurements. The root mean square error is $10^{-30/20} \approx 0.032$ of the step from black to white, which is about 8 grey levels.`,
      },
    ],
    sources: [
      'donoho-2006',
      'candes-romberg-tao-2006',
      'lustig-donoho-pauly-2007',
      'donoho-maleki-montanari-2009',
      'vila-schniter-2013',
    ],
  },
);
