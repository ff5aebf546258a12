import { converges } from '../../run/results.ts';
import { fixed } from '../../run/text.ts';
import { arrival, fate, isLost, isPlainNoise, isRecovered, noisesAt } from './findings.ts';
import { lesson } from './lesson.ts';

const RUN = 'matrix=blur&n=4096&signal=picture';
const BOTH = 'solvers=oamp,oamp:mix=on';

export const structure = lesson('structure', 'When the matrix is not random enough', [
  {
    number: 1,
    title: 'An ordinary blur',
    text: 'So far A mixed every entry with every other. This A is a camera out of focus: it blurs each row, and keeps every other sample. We give it to OAMP, our sturdiest solver.',
    notes: [
      'The signal is one long row of samples, shown here folded into lines. The blur is a Gaussian along that row.',
    ],
    link: `solvers=oamp&${RUN}&T=20&tab=signal`,
    panels: [{ show: 'signal', curves: [0] }],
    controls: ['blur'],
    ranges: { blur: [0.5, 3] },
    prediction: {
      question: 'Half the measurements and little noise, as before. What does OAMP make of the blurred letters?',
      options: ['It recovers them', 'It gets part of the way', 'It loses them'],
      answer: ({ results: [oamp] }) => (isRecovered(oamp) ? 0 : isLost(oamp) ? 2 : 1),
    },
    says: ({ results: [oamp] }) => `${fate(oamp)}.`,
    holds: ({ results: [oamp] }) => isLost(oamp),
  },
  {
    number: 2,
    title: 'The promise is broken again',
    text: 'Here is the noise in r again. A blur mixes only neighbours, so an error stays where it was made. Mix x at random before the blur, and the noise is pure static.',
    notes: [
      'The theory needs A’s right singular vectors to point in no special direction. A blur’s are sinusoids. Mixing measures AQx in place of Ax, where Q is a fast random rotation, and leaves the singular values as they were.',
    ],
    link: `${BOTH}&${RUN}&T=10&tab=signal&picture=noise&at=2`,
    panels: [{ show: 'signal', curves: [0, 1] }],
    controls: [],
    timeline: true,
    needs: ['inspect'],
    says(evidence, moment) {
      const { t, noises } = noisesAt(evidence, moment.t);
      const [plain, mixed] = noises.map((noise) => fixed(noise.kurtosis, 1));
      return `Gaussian noise has a spikiness, or kurtosis, of 3. At t = ${t} it is ${plain} unmixed, and ${mixed} mixed.`;
    },
    holds(evidence, { t }) {
      const [plain, mixed] = noisesAt(evidence, t).noises;
      return plain.kurtosis > 5 && isPlainNoise({ ...mixed, believed: mixed.variance });
    },
  },
  {
    number: 3,
    title: 'Mix first',
    text: 'The same blur, after a random rotation of x. This changes the measurement: a transmitter can do it, but it cannot be done to a photograph already taken.',
    link: `solvers=oamp&${RUN}&mix=on&T=20&tab=signal`,
    panels: [{ show: 'signal', curves: [0] }],
    controls: ['mix', 'blur'],
    ranges: { blur: [0.5, 3] },
    says: ({ results: [oamp] }) => `${oamp.spec.settings.mix ? 'Mixed' : 'Unmixed'}, ${fate(oamp)}.`,
    holds: ({ results: [oamp] }) => isRecovered(oamp),
  },
  {
    number: 4,
    title: 'What mixing cannot mend',
    text: 'Mixing leaves the singular values alone, and a wider blur makes them more lopsided.',
    link: `solvers=oamp,oa&${RUN}&mix=on&T=60&goal=off&tab=spectrum`,
    panels: [{ show: 'mse' }],
    controls: ['blur'],
    ranges: { blur: [0.5, 4] },
    says: ({ results: [oamp, oa] }) => `${fate(oamp)}, and ${arrival(oa)}.`,
    holds: ({ results: [oamp, oa] }) => isRecovered(oamp) && converges(oa),
    task: {
      goal: 'Find a blur that only the inverse undoes in time.',
      check({ results: [oamp, oa] }) {
        if (!isRecovered(oamp)) return { text: 'This is too much for both.', holds: false };
        const holds = !isRecovered(oa);
        return { text: holds ? 'Memory AMP would need more iterations.' : 'Both get below −30 dB.', holds };
      },
    },
  },
]);
