import { converges } from '../../run/results.ts';
import { fixed } from '../../run/text.ts';
import { describeArrival, describeEnd, isLost, isPlainNoise, isRecovered, noisesAt } from './findings.ts';
import { type Ending, lesson } from './lesson.ts';
import { symbols } from './memory-symbols.ts';

const tex = String.raw;
const RUN = 'matrix=blur&n=4096&signal=picture';
const BOTH = 'solvers=oamp,oamp:mix=on';

const ENDING: Ending = {
  recap: [
    'OAMP and memory AMP allow any singular values, but need generic right singular vectors. On a blur, the error of r_t is neither Gaussian nor evenly spread, and OAMP fails.',
    'If you design the measurement, mix x first. If the matrix is given, expectation propagation keeps a variance for each unknown, at the price of a new factorisation in every iteration, where one SVD serves all of OAMP’s.',
  ],
  exercises: [
    {
      question: 'Show that mixing cannot change the condition number.',
      answer: tex`Q is unitary, so $(AQ)(AQ)^{\mathsf H} = AQQ^{\mathsf H}A^{\mathsf H} = AA^{\mathsf H}$. The singular values are the square roots of the eigenvalues of this matrix.`,
    },
    {
      question: 'An error is Gaussian on a fraction f of the pixels, and zero on the rest. What is its kurtosis?',
      answer:
        'If the Gaussian has the variance s², the mean square is fs², and the mean fourth power is 3fs⁴. The kurtosis is 3/f, so a value of 9 suggests that the error sits on a third of the pixels.',
    },
  ],
  sources: ['ma-ping-2017', 'rangan-schniter-fletcher-2019', 'minka-2001'],
};

export const structure = lesson(
  'structure',
  'When the matrix is not random enough',
  [
    {
      number: 1,
      title: 'An ordinary blur',
      text: 'So far the theory assumed that A is **right-unitarily invariant**: its right singular vectors are uniformly random, so it mixes every entry of x with every other. This A is a camera out of focus. It blurs each row of a sparse picture, and keeps every other sample. We give it to OAMP, which coped with any condition number.',
      brief: 'OAMP’s theory assumes random singular vectors, and those of a blur are not random.',
      formula: tex`{y_m \propto \sum_j e^{-(2m - j)^2/2b^2}\, x_j + \text{noise}}`,
      symbols: symbols(
        [tex`x_j,\ y_m`, 'pixel j, with the rows laid end to end, and sample m'],
        ['b', 'the width of the blur, in pixels'],
        [tex`\text{least norm}`, 'the shortest x that fits y, which uses no prior'],
      ),
      notes: [
        'A blur is a convolution, so the Fourier transform diagonalises it. Keeping every other sample joins the frequencies in pairs, and each right singular vector is a sum of two sinusoids.',
      ],
      link: `solvers=oamp&${RUN}&T=20&tab=signal`,
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['blur'],
      ranges: { blur: [0.5, 3] },
      prediction: {
        question:
          'This is OAMP’s first iteration. M = N/2 and the noise is weak, as before. What will it make of the blurred letters?',
        options: ['It recovers them', 'It gets part of the way', 'It loses them'],
        answer: ({ results: [oamp] }) => (isRecovered(oamp) ? 0 : isLost(oamp) ? 2 : 1),
        why: () =>
          'A blur mixes only neighbouring pixels, so the error in the denoiser’s input is not the evenly spread Gaussian noise that OAMP assumes.',
      },
      says: ({ results: [oamp] }) => `${describeEnd(oamp)}.`,
      holds: ({ results: [oamp] }) => isLost(oamp),
    },
    {
      number: 2,
      title: 'The error is no longer Gaussian',
      text: 'These pictures show r_t − x, the error in the denoiser’s input. OAMP assumes that it is Gaussian, with one variance for all the pixels. A blur couples only neighbours, so the error stays near the letters, where it was made. With **mixing**, a random rotation of x before the blur, it is spread evenly.',
      brief: 'Under a blur the error stays where it was made, so it is not Gaussian.',
      formula: tex`\text{kurtosis} = \frac{\langle (r_t - x)^4 \rangle}{\langle (r_t - x)^2 \rangle^2}`,
      symbols: symbols('mean', [
        tex`\text{kurtosis}`,
        '3 for Gaussian noise, and more when a few entries are very large',
      ]),
      notes: [
        'The extrinsic step makes two errors orthogonal on average over all the pixels. Random singular vectors turn that one constraint into independent Gaussian noise at every pixel. A blur does not, so the denoiser takes large local errors for signal.',
      ],
      link: `${BOTH}&${RUN}&T=10&tab=signal&picture=noise&at=2`,
      panels: [{ show: 'signal', curves: [0, 1] }],
      controls: [],
      timeline: true,
      needs: ['inspect'],
      says(evidence, moment) {
        const { t, noises } = noisesAt(evidence, moment.t);
        const [plain, mixed] = noises.map((noise) => fixed(noise.kurtosis, 1));
        return `At t = ${t} the kurtosis is ${plain} without mixing, and ${mixed} with it.`;
      },
      holds(evidence, { t }) {
        const [plain, mixed] = noisesAt(evidence, t).noises;
        return plain.kurtosis > 5 && isPlainNoise({ ...mixed, believed: mixed.variance });
      },
    },
    {
      number: 5,
      title: 'OAMP is EP with one shared variance',
      text: '**Expectation propagation** (EP) replaces the prior of each x_j with a Gaussian of its own, solves that linear problem, and refits the Gaussians from the denoiser. Force all the variances to be equal, and it is OAMP. Under a blur they really differ, and sharing one loses the signal: OAMP’s run is stopped once it has long been worse than guessing zero. Turn mixing on, and the sharing costs nothing.',
      brief: 'EP keeps a variance for each unknown. OAMP shares one, which a blur does not allow.',
      formula: tex`\begin{aligned} \text{EP:}\ & (A \operatorname{diag}(v_j) A^{\mathsf H} + \sigma^2 I)^{-1} \\ \text{OAMP:}\ & (v\, AA^{\mathsf H} + \sigma^2 I)^{-1} \end{aligned}`,
      symbols: symbols(
        ['v_j', 'the variance of the Gaussian that stands for the prior of x_j'],
        ['v', 'OAMP’s one error variance'],
        [tex`\text{seed}`, 'the number that selects the random problem'],
      ),
      notes: [
        tex`Call the matrix that EP inverts C, the column j of A $A_j$, and the Gaussians’ means $a_j$. With $q_j = A_j^{\mathsf H} C^{-1} A_j$, the denoiser is given $$r_j = a_j + A_j^{\mathsf H} C^{-1}(y - Aa)/q_j,$$ with the variance $1/q_j - v_j$. Put $v_j = v$, and replace each $q_j$ with their mean, $\varepsilon/v$: this is OAMP’s linear stage. EP’s refit, with the posterior variances averaged too, is the extrinsic step.`,
        'One SVD serves all of OAMP’s iterations, but EP must factorise a new matrix in each, so this problem is smaller, with N = 512. EP is also damped here and OAMP is not, so not all of the gap is due to the sharing. EP does not recover every blurred signal: try other seeds.',
      ],
      link: 'solvers=oamp,ep&matrix=blur&n=512&seed=12&T=30&goal=off&tab=signal&focus=2',
      panels: [{ show: 'mse' }],
      controls: ['mix', 'seed'],
      says: ({ results: [oamp, ep] }) =>
        `With one shared variance, ${describeEnd(oamp)}. With one for each unknown, and damping, ${describeEnd(ep)}.`,
      holds: ({ results: [oamp, ep] }) => isLost(oamp) && isRecovered(ep),
    },
    {
      number: 3,
      title: 'Mix before measuring',
      text: 'Mixing measures AQx in place of Ax. The matrix AQ has the singular values of the blur, but its right singular vectors are nearly random, so the theory applies again. This changes the measurement itself: a transmitter can mix its signal, but a photograph that is already taken cannot be mixed.',
      brief: 'A random rotation before the blur makes the singular vectors random, and OAMP works again.',
      formula: 'y = AQx + n',
      symbols: symbols(['Q', 'a random orthogonal (or, if complex, unitary) matrix that is fast to apply'], 'n'),
      notes: [
        tex`If $A = U \Sigma V^{\mathsf H}$ is the SVD, then $AQ = U \Sigma (Q^{\mathsf H} V)^{\mathsf H}$. Here Q is made of random signs, a fast transform and a random permutation. It is not uniformly random, but it behaves so in these runs.`,
      ],
      link: `solvers=oamp&${RUN}&mix=on&T=20&tab=signal`,
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['mix', 'blur'],
      ranges: { blur: [0.5, 3] },
      says: ({ results: [oamp] }) =>
        `${oamp.spec.settings.mix ? 'With mixing' : 'Without mixing'}, ${describeEnd(oamp)}.`,
      holds: ({ results: [oamp] }) => isRecovered(oamp),
    },
    {
      number: 4,
      title: 'What mixing cannot change',
      text: 'Mixing leaves the singular values as they are, and a wider blur has a larger condition number. OAMP’s inverse copes with that in a few iterations. Memory AMP, here in its overflow-avoiding form OA-GD-MAMP, needs more and more gradient steps.',
      brief: 'A wider blur is more ill-conditioned, with or without mixing.',
      link: `solvers=oamp,oa&${RUN}&mix=on&T=60&goal=off&tab=spectrum`,
      panels: [{ show: 'spectrum' }, { show: 'mse' }],
      controls: ['blur'],
      ranges: { blur: [0.5, 4] },
      says: ({ results: [oamp, oa] }) => `${describeEnd(oamp)}, and ${describeArrival(oa)}.`,
      holds: ({ results: [oamp, oa] }) => isRecovered(oamp) && converges(oa),
      task: {
        goal: 'Choose b so that OAMP ends below −30 dB, but OA-GD-MAMP does not.',
        check({ results: [oamp, oa] }) {
          if (!isRecovered(oamp)) return { text: 'This blur is too wide even for OAMP.', holds: false };
          const holds = !isRecovered(oa);
          return { text: holds ? 'Memory AMP would need more iterations.' : 'Both get below −30 dB.', holds };
        },
      },
    },
  ],
  ENDING,
);
