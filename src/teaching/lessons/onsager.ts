import { fixed } from '../../run/text.ts';
import { fate, isLost, isPlainNoise, isRecovered, itemAt, noisesAt, percentText, PLAIN_AMP } from './findings.ts';
import { lesson } from './lesson.ts';

const RUN = `n=4096&${PLAIN_AMP}`;
const BOTH = 'solvers=amp,amp:onsager=off';

export const onsager = lesson('onsager', 'Why the Onsager term', [
  {
    number: 1,
    title: 'What the denoiser is promised',
    text: 'The denoiser is built for one case: x plus fresh Gaussian noise of a known size. The bars are the real noise in r, and the bell is what AMP assumes. Press play: they keep agreeing.',
    formula: String.raw`\input{r} - \x{x} \;\sim\; \text{Gaussian}`,
    notes: [
      'Each entry of the noise is a sum of thousands of small errors, mixed by A, so the central limit theorem suggests a Gaussian. That theorem needs the terms to be independent, which is the catch.',
      'AMP reads the size of the noise from its residual, as $\\|z\\|^2/M$. It never sees x. Watch the axis: the noise shrinks many times over, and keeps its shape.',
    ],
    link: `solvers=amp&${RUN}&T=15&tab=error&at=2`,
    panels: [{ show: 'error', curves: [0] }],
    controls: [],
    timeline: true,
    needs: ['inspect'],
    says({ inspect: [frames] }, moment) {
      const { t, item } = itemAt(frames, moment.t);
      return `At t = ${t} the real noise has ${fixed(item.error.variance / item.error.believed || 1, 2)} times the power that AMP assumes.`;
    },
    holds: ({ inspect: [frames] }) => frames.every(({ error }) => isPlainNoise(error)),
  },
  {
    number: 2,
    title: 'An odd extra term',
    text: 'AMP’s residual is not quite y − Ax̂. It adds a share b of the previous residual, called the Onsager term. Here AMP runs with it and without it.',
    formula: String.raw`\linear{z_t} = \y{y} - A\output{\hat x} + \underbrace{\memory{b\, z_{t-1}}}_{\text{Onsager}}`,
    notes: [
      'Both runs have the same x, the same noise, and the same dense matrix of independent Gaussian entries. The term is named after Lars Onsager, who removed a molecule’s own reaction from the field that it feels.',
    ],
    link: `${BOTH}&n=1024&T=30&matrix=gaussian&goal=off&tab=error`,
    panels: [{ show: 'mse' }],
    controls: [],
    prediction: {
      question: 'What happens when the Onsager term is left out?',
      options: ['The signal is lost', 'Same answer, more slowly', 'It ends a little worse'],
      answer: ({ results: [, without] }) => (isLost(without) ? 0 : isRecovered(without) ? 1 : 2),
    },
    says: ({ results: [amp, without] }) => `${fate(amp)}. Without the term, ${fate(without, 'it')}.`,
    holds: ({ results: [amp, without] }) => isRecovered(amp) && isLost(without),
  },
  {
    number: 3,
    title: 'The loop hears its own echo',
    text: 'This is the noise, r − x. The estimate was made with A, so its own error echoes back through A, and you can read the letters in it. The Onsager term cancels that echo, and leaves pure static.',
    notes: [
      'It is the howl of a microphone near its own loudspeaker. The two runs are identical at t = 1, when there is no estimate yet to echo. From t = 2 the noise without the term is tied to x, and the denoiser takes it for signal.',
      'Each picture is r − x, scaled to its own size. The likeness is its correlation with x.',
    ],
    link: `${BOTH}&n=16384&${PLAIN_AMP}&T=10&signal=picture&tab=signal&picture=noise&at=2`,
    panels: [{ show: 'signal', curves: [0, 1] }],
    controls: [],
    timeline: true,
    needs: ['inspect'],
    says(evidence, moment) {
      const { t, noises } = noisesAt(evidence, moment.t);
      const [kept, dropped] = noises.map((noise) => percentText(Math.abs(noise.correlationWithSignal)));
      return `At t = ${t} the noise’s likeness to x is ${kept} with the term, and ${dropped} without it.`;
    },
    holds(evidence, { t }) {
      const [kept, dropped] = noisesAt(evidence, t).noises;
      return isPlainNoise(kept) && Math.abs(dropped.correlationWithSignal) > 0.3;
    },
  },
  {
    number: 4,
    title: 'Cancelling the echo',
    text: 'The estimate was made from the last residual, so Ax̂ holds a copy of that residual, times b. This is the echo. Taking y − Ax̂ subtracts the copy by accident, so AMP adds it back.',
    formula: String.raw`\memory{b} = \denoiser{\text{last mean slope of } \eta} \,/\, \delta`,
    notes: [
      'The last residual went through Aᴴ, the denoiser and A. The denoiser scales a small change by its mean slope, and AAᴴ scales it by about 1/δ. So $A\\hat x$ holds a copy $b\\,z_{t-1}$, which the residual subtracts by accident. The Onsager term adds it back.',
      'In the end the denoiser passes the non-zero entries and blocks the rest, so b settles near μ/δ. Every later solver has its own way to cancel this echo.',
    ],
    link: `solvers=amp&${RUN}&T=15&tab=diagram&algebra=off&wires=errors&part=memory&at=4`,
    panels: [{ show: 'diagram' }],
    controls: ['onsager'],
    timeline: true,
    says({ results: [amp] }, moment) {
      const { t, item } = itemAt(amp.trials[0].points, moment.t);
      if (!amp.spec.settings.onsager) return `The echo stays in the loop, and ${fate(amp)}.`;
      if (t === 1) return 'At t = 1 there is no earlier residual, so there is no echo.';
      const [b, { delta }] = [item.values.b_t, amp.spec.settings];
      return `Last round’s slope was ${fixed(b * delta, 3)} and δ is ${delta}, so b = ${fixed(b, 2)}. The green box’s slope sets the next b.`;
    },
    holds({ results: [amp] }) {
      const { delta, mu } = amp.spec.settings;
      return Math.abs((itemAt(amp.trials[0].points, Infinity).item.values.b_t * delta) / mu - 1) < 0.25;
    },
  },
  {
    number: 5,
    title: 'When is the echo harmless?',
    text: 'The echo’s strength is the slope over δ, so more measurements make it fainter.',
    link: `${BOTH}&${RUN}&T=30&tab=error`,
    panels: [{ show: 'mse' }],
    controls: ['delta'],
    ranges: { delta: [0.25, 1.5] },
    says: ({ results: [amp, without] }) => `${fate(amp)}. Without the term, ${fate(without, 'it')}.`,
    holds: ({ results: [amp, without] }) => isRecovered(amp) && isLost(without),
    task: {
      goal: 'Get below −30 dB without the Onsager term.',
      check({ results: [, without] }) {
        const holds = isRecovered(without);
        const { delta } = without.spec.settings;
        return { text: holds ? `It takes ${delta} measurements for each unknown.` : 'The echo is too loud.', holds };
      },
    },
  },
]);
