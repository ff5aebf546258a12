import { converges, type CurveResult } from '../../run/results.ts';
import { fixed } from '../../run/text.ts';
import type { PaperFigure } from './figure.ts';
import { beats, costRatio, type Expectation, verdict, MUCH } from './judge.ts';
import { fatesText, formatText, innerText, kappaText, spent } from './phrases.ts';

const CHEBYSHEV = 'wscg-r:basis=chebyshev';
const CHEBYSHEV_NOTE = 'The Chebyshev form is not in the paper.';

export const FIGURE_5A: PaperFigure = {
  id: '5a',
  name: 'Fig. 5(a)',
  title: 'GD-MAMP against WS-CG-VAMP at κ = 15',
  link: `kappa=15&snr=30&T=32&solvers=oa,wscg-r,wscg-r:I=2,${CHEBYSHEV}:I=2&x=matvecs&tab=spectrum`,
  panels: [{ show: 'mse' }],
  controls: ['kappa'],
  ranges: { kappa: [2, 40] },
  text: 'In the paper, on a well-conditioned matrix, GD-MAMP needs fewer matvecs than WS-CG-VAMP(r), with either one or two inner steps.',
  notes: [`${CHEBYSHEV_NOTE} We add it for I = 2, which can exhaust FP64 even at this κ.`],
  check: ({ results: [memory, one, two, chebyshev] }) =>
    verdict(
      `OA-GD-MAMP is first, with ${spent(memory, 'matvecs')} matvecs`,
      [
        fatesText(
          'matvecs',
          ['OA-GD-MAMP', memory],
          [innerText(one), one],
          [innerText(two), two],
          ['Chebyshev', chebyshev],
        ),
      ],
      [one, two].map((rival) => [beats(memory, rival), `OA-GD-MAMP is not seen to beat ${innerText(rival)}`]),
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
  text: 'In the paper, an ill-conditioned matrix reverses the order: WS-CG-VAMP(r) needs fewer matvecs than GD-MAMP, but works only in high precision.',
  notes: [`${CHEBYSHEV_NOTE} We add it to compare with the 256-bit curve.`],
  check: ({ results: [memory, one, two, plain, chebyshev] }) =>
    verdict(
      `in ${formatText(one)}, WS-CG-VAMP is first, with ${spent(one, 'matvecs')} or ${spent(two, 'matvecs')} matvecs, and in ${formatText(plain)} it fails`,
      [
        fatesText('matvecs', ['OA-GD-MAMP', memory]),
        `In ${formatText(one)}, ${fatesText('matvecs', [innerText(one), one], [innerText(two), two])}`,
        `In ${formatText(plain)}, ${fatesText('matvecs', ['WS-CG', plain], ['Chebyshev', chebyshev])}`,
      ],
      [
        ...[one, two].map((rival): Expectation => [
          converges(rival) && beats(rival, memory),
          `${innerText(rival)} is not seen to converge ahead of OA-GD-MAMP`,
        ]),
        [Boolean(plain.failure), `the ${formatText(plain)} run does not fail`],
      ],
    ),
};

function onlyPrecisionHelps(plain: CurveResult, wide: CurveResult): Expectation[] {
  return [
    [plain.status === 'diverged', `${formatText(plain)} does not diverge at ${kappaText(plain)}`],
    [converges(wide), `${formatText(wide)} does not converge at ${kappaText(wide)}`],
  ];
}

function remediesText([plain, wide, fitted, chebyshev]: readonly CurveResult[]): string {
  const ours = chebyshev ? [['Chebyshev', chebyshev] as const] : [];
  const fates = fatesText(
    'iteration',
    [formatText(plain), plain],
    [formatText(wide), wide],
    ['(app)', fitted],
    ...ours,
  );
  return `At ${kappaText(plain)}, ${fates}`;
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
  text: 'In the paper, WS-CG-VAMP diverges in FP64. At κ = 50 both high precision and an approximation, (app), make it converge. At κ = 150 only high precision does.',
  notes: [`Our (app) is our own derivation, not checked against the article that the paper cites. ${CHEBYSHEV_NOTE}`],
  check({ results }) {
    const [mild, harsh] = [results.slice(0, 3), results.slice(3)];
    return verdict(
      `${formatText(harsh[1])} arithmetic converges at both settings, and (app) only at ${kappaText(mild[2])}`,
      [remediesText(mild), remediesText(harsh)],
      [
        ...onlyPrecisionHelps(mild[0], mild[1]),
        [converges(mild[2]), `our (app) falls short at ${kappaText(mild[2])}`],
        ...onlyPrecisionHelps(harsh[0], harsh[1]),
        [!converges(harsh[2]), `our (app) converges at ${kappaText(harsh[2])}`],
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
  text: 'In the paper, at κ = 50, WS-CG-VAMP in high precision takes far longer to converge than GD-MAMP, although in theory the two cost about the same.',
  notes: [
    `The ratio depends on the arithmetic engine (here BigInt) and the device. We time the (r) form on the fast transform; the paper times dense matrices, which would add the same cost to each iteration of every curve. ${CHEBYSHEV_NOTE}`,
  ],
  check({ results: [memory, wide, chebyshev] }) {
    const ratio = costRatio(wide, memory, 'seconds');
    const name = `${formatText(wide)} WS-CG`;
    return verdict(
      `high precision takes ${fixed(ratio ?? NaN, 1)} times as long`,
      [
        fatesText('seconds', ['OA-GD-MAMP', memory], [name, wide], ['Chebyshev', chebyshev]),
        ratio === null ? '' : `High precision took ${fixed(ratio, 2)} times as long as OA-GD-MAMP.`,
      ],
      [
        ratio === null
          ? [false, 'there are no two times to compare']
          : [ratio >= MUCH, `high precision takes under ${MUCH} times as long`],
      ],
    );
  },
};
