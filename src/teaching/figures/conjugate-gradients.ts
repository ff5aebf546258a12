import { converges, type CurveResult } from '../../run/results.ts';
import { fixed } from '../../run/text.ts';
import type { PaperFigure } from './figure.ts';
import { beats, costRatio, type Expectation, verdict, MUCH_SLOWER } from './judge.ts';
import { outcomesText, formatText, innerText, kappaText, costToReach, runWith } from './phrases.ts';

const CHEBYSHEV = 'wscg-r:basis=chebyshev';
const CHEBYSHEV_NOTE =
  'The Chebyshev form, which expands the solver’s polynomials in the Chebyshev basis, is not in the paper.';

export const FIGURE_5A: PaperFigure = {
  id: '5a',
  name: 'Fig. 5(a)',
  title: 'GD-MAMP against WS-CG-VAMP at κ = 15',
  link: `kappa=15&snr=30&T=32&solvers=oa,wscg-r,wscg-r:I=2,${CHEBYSHEV}:I=2&x=matvecs&tab=spectrum`,
  panels: [{ show: 'mse' }],
  controls: ['kappa'],
  ranges: { kappa: [2, 40] },
  text: 'WS-CG-VAMP(r) takes I steps of conjugate gradients in each iteration. In the paper, on a well-conditioned matrix, GD-MAMP needs fewer matvecs (products with A or Aᴴ) than WS-CG-VAMP(r), with either I = 1 or I = 2.',
  brief: 'In the paper, GD-MAMP needs fewer matvecs than WS-CG-VAMP(r) on a well-conditioned matrix.',
  notes: [
    `${CHEBYSHEV_NOTE} We add it because, with I = 2, cancellation can destroy every digit of FP64 even at this κ.`,
  ],
  check: ({ results: [memory, one, two, chebyshev] }) =>
    verdict(
      `OA-GD-MAMP reaches OAMP’s MSE first, in ${costToReach(memory, 'matvecs')} matvecs`,
      [
        outcomesText(
          'matvecs',
          ['OA-GD-MAMP', memory],
          [runWith(innerText(one)), one],
          [runWith(innerText(two)), two],
          ['the Chebyshev form', chebyshev],
        ),
      ],
      [one, two].map((rival) => [
        beats(memory, rival),
        `OA-GD-MAMP does not reach OAMP’s MSE before ${runWith(innerText(rival))}`,
      ]),
    ),
};

export const FIGURE_5B: PaperFigure = {
  id: '5b',
  name: 'Fig. 5(b)',
  title: 'GD-MAMP against WS-CG-VAMP at κ = 500',
  link: `kappa=500&snr=30&T=110&solvers=oa:T=180,wscg-r:precision=mp256,wscg-r:precision=mp256:I=2:T=62,wscg-r,${CHEBYSHEV}&x=matvecs&tab=cancellation&focus=4`,
  panels: [{ show: 'mse' }],
  controls: ['kappa'],
  ranges: { kappa: [10, 1000] },
  text: 'In the paper, an ill-conditioned matrix reverses the order: WS-CG-VAMP(r), with I steps of conjugate gradients in each iteration, needs fewer matvecs (products with A or Aᴴ) than GD-MAMP. However, it converges only in high-precision arithmetic.',
  brief: 'In the paper, WS-CG-VAMP(r) needs fewer matvecs on an ill-conditioned matrix, but only in high precision.',
  notes: [`${CHEBYSHEV_NOTE} We add it to compare with the 256-bit curve.`],
  check: ({ results: [memory, one, two, plain, chebyshev] }) =>
    verdict(
      `in ${formatText(one)} arithmetic WS-CG-VAMP converges first, in ${costToReach(one, 'matvecs')} or ${costToReach(two, 'matvecs')} matvecs, and in ${formatText(plain)} it fails`,
      [
        outcomesText('matvecs', ['OA-GD-MAMP', memory]),
        `In ${formatText(one)} arithmetic, ${outcomesText('matvecs', [runWith(innerText(one)), one], [runWith(innerText(two)), two])}`,
        `In ${formatText(plain)}, ${outcomesText('matvecs', ['WS-CG-VAMP', plain], ['the Chebyshev form', chebyshev])}`,
      ],
      [
        ...[one, two].map((rival): Expectation => [
          converges(rival) && beats(rival, memory),
          `${runWith(innerText(rival))} does not converge before OA-GD-MAMP`,
        ]),
        [Boolean(plain.failure), `the ${formatText(plain)} run does not fail`],
      ],
    ),
};

function onlyPrecisionHelps(plain: CurveResult, wide: CurveResult): Expectation[] {
  return [
    [plain.status === 'diverged', `the ${formatText(plain)} run does not diverge at ${kappaText(plain)}`],
    [converges(wide), `the ${formatText(wide)} run does not converge at ${kappaText(wide)}`],
  ];
}

function precisionsText([plain, wide, fitted, chebyshev]: readonly CurveResult[]): string {
  const ours = chebyshev ? [['the Chebyshev form', chebyshev] as const] : [];
  const outcomes = outcomesText(
    'iteration',
    [`the ${formatText(plain)} run`, plain],
    [`the ${formatText(wide)} run`, wide],
    ['the approximate form', fitted],
    ...ours,
  );
  return `At ${kappaText(plain)}, ${outcomes}`;
}

export const FIGURE_6: PaperFigure = {
  id: '6',
  name: 'Fig. 6',
  title: 'What cures WS-CG-VAMP’s cancellation',
  link: `kappa=150&T=70&solvers=wscg:kappa=50,wscg-r:kappa=50:precision=mp192,wscg-app:kappa=50,wscg,wscg-r:precision=mp192,wscg-app,${CHEBYSHEV}&tab=bits&focus=4`,
  panels: [
    { show: 'mse', title: 'κ = {{kappa}}', curves: [0, 1, 2] },
    { show: 'mse', title: 'κ = {{kappa}}', curves: [3, 4, 5, 6] },
  ],
  controls: [],
  text: 'In the paper, cancellation makes WS-CG-VAMP diverge in FP64. At condition number κ = 50 it converges either in high-precision arithmetic or in an approximate form, WS-CG-VAMP(app). At κ = 150 only high precision makes it converge.',
  brief:
    'In the paper, high precision cures the divergence at both values of κ, and the approximate form only at κ = 50.',
  notes: [
    `Our approximate form is our own derivation, and has not been checked against the article that the paper cites. ${CHEBYSHEV_NOTE}`,
  ],
  check({ results }) {
    const [mild, harsh] = [results.slice(0, 3), results.slice(3)];
    return verdict(
      `${formatText(harsh[1])} arithmetic converges at both settings, and the approximate form only at ${kappaText(mild[2])}`,
      [precisionsText(mild), precisionsText(harsh)],
      [
        ...onlyPrecisionHelps(mild[0], mild[1]),
        [converges(mild[2]), `our approximate form does not reach OAMP’s MSE at ${kappaText(mild[2])}`],
        ...onlyPrecisionHelps(harsh[0], harsh[1]),
        [!converges(harsh[2]), `our approximate form converges at ${kappaText(harsh[2])}`],
      ],
    );
  },
};

export const FIGURE_7: PaperFigure = {
  id: '7',
  name: 'Fig. 7',
  title: 'The price of high precision',
  link: `kappa=50&T=50&trials=3&solvers=oa,wscg-r:precision=mp128,${CHEBYSHEV}&x=runtime&tab=spectrum`,
  panels: [{ show: 'mse' }],
  controls: [],
  text: 'High-precision arithmetic is done in software, so it is slow. In the paper, at condition number κ = 50, WS-CG-VAMP in high precision takes far longer to converge than GD-MAMP, although the two need a similar number of operations.',
  brief: 'In the paper, WS-CG-VAMP in high precision takes far longer to converge than GD-MAMP.',
  notes: [
    `The ratio depends on the device and on how high precision is implemented (here with BigInt). We time WS-CG-VAMP(r) on a fast transform. The paper times dense matrices, which would add the same cost to each iteration of every curve. ${CHEBYSHEV_NOTE}`,
  ],
  check({ results: [memory, wide, chebyshev] }) {
    const ratio = costRatio(wide, memory, 'seconds');
    const name = `${formatText(wide)} WS-CG-VAMP`;
    return verdict(
      `high precision takes ${fixed(ratio ?? NaN, 1)} times as long as OA-GD-MAMP`,
      [
        outcomesText('seconds', ['OA-GD-MAMP', memory], [name, wide], ['the Chebyshev form', chebyshev]),
        ratio === null ? '' : `High precision took ${fixed(ratio, 2)} times as long as OA-GD-MAMP.`,
      ],
      [
        ratio === null
          ? [false, 'the two solvers do not both reach OAMP’s MSE, so their times cannot be compared']
          : [ratio >= MUCH_SLOWER, `high precision takes under ${MUCH_SLOWER} times as long`],
      ],
    );
  },
};
