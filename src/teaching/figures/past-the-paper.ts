import type { SweepCurve } from '../../run/sweep/summary.ts';
import { listText } from '../../run/text.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import type { PaperFigure } from './figure.ts';

const nameOf = ({ line }: SweepCurve): string => SOLVERS[line.curve.solver].label;

/** The median matvecs at the sweep's value number i; infinite where the curve did not get there. */
const costAt = ({ points }: SweepCurve, i: number): number => points[i]?.value ?? Infinity;

function failuresText(curve: SweepCurve): string[] {
  const missed = curve.points.filter(({ value }) => value === Infinity).map(({ at }) => String(at));
  return missed.length > 0 ? [`${nameOf(curve)} did not get there at κ = ${listText(missed)}.`] : [];
}

export const PAST_THE_PAPER: PaperFigure = {
  id: 'beyond',
  name: 'Past the paper',
  title: 'No need to choose by κ',
  link: 'solvers=oa:T=320,cr:T=320,wscg-r:T=160,cd:T=160,ri:T=160,camp:T=160&basis=lanczos&zeta=0.5&x=matvecs&tab=sweep&sweep=kappa&sweepat=3,10,30,100,300,1000&sweepshow=matvecs&sweeptrials=3&sweepwith=none',
  panels: [{ show: 'sweep' }],
  controls: [],
  text: 'The paper ends with a choice: GD-MAMP when κ is small, WS-CG-VAMP when it is large. Here both meet CD-MAMP, our own derivation, and two rivals, all in FP64.',
  notes: [
    'Each point is the median of three problems. A cross means that the solver failed, or had not reached OAMP by its last iteration.',
    'WS-CG-VAMP(r) holds its polynomials in the Lanczos basis, which gives its high-precision curve. CAMP is damped, with ζ = 0.5. RI-AMP is our rearrangement of the published algorithm, and is fragile on small or noisy problems.',
  ],
  sweeps: true,
  check({ sweep }) {
    if (sweep.length < 6) return { holds: false, text: 'OAMP recovered nothing, so there is no level to reach.' };
    const [oa, cr, wscg, cd] = sweep;
    const values = cd.points.map(({ at }) => at);
    const last = values.length - 1;
    const spent = (curve: SweepCurve): string =>
      `${nameOf(curve)} ${costAt(curve, last) < Infinity ? costAt(curve, last) : 'never'}`;
    // One iteration of CD-MAMP is two matvecs.
    const beaten = values.filter(
      (_, i) => !(costAt(cd, i) - 2 <= Math.min(...[oa, cr, wscg].map((curve) => costAt(curve, i)), Number.MAX_VALUE)),
    );
    const claim =
      beaten.length === 0
        ? 'CD-MAMP ties or beats the paper’s three at every κ.'
        : `CD-MAMP is not first at κ = ${listText(beaten.map(String))}.`;
    return {
      holds: beaten.length === 0,
      text: `${claim} Matvecs at κ = ${values[last]}: ${[cd, wscg, oa].map(spent).join(', ')}.`,
      details: [`At κ = ${values[last]}: ${sweep.map(spent).join(', ')}.`, ...sweep.flatMap(failuresText)].join(' '),
    };
  },
};
