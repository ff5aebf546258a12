import type { SweepCurve } from '../../run/sweep/summary.ts';
import { listText } from '../../run/text.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import type { PaperFigure } from './figure.ts';

const OURS = SOLVERS.cd.label;

const nameOf = ({ line }: SweepCurve): string => SOLVERS[line.curve.solver].label;

/** The median matvecs at the sweep's value number i; infinite where the solver did not reach OAMP's MSE. */
const costAt = ({ points }: SweepCurve, i: number): number => points[i]?.value ?? Infinity;

function failuresText(curve: SweepCurve): string[] {
  const missed = curve.points.filter(({ value }) => value === Infinity).map(({ at }) => String(at));
  return missed.length > 0 ? [`${nameOf(curve)} did not reach OAMP’s MSE at κ = ${listText(missed)}.`] : [];
}

export const PAST_THE_PAPER: PaperFigure = {
  id: 'beyond',
  name: 'Past the paper',
  title: 'No need to choose by κ',
  link: 'solvers=oa:T=320,cr:T=320,wscg-r:T=160,cd:T=160,ri:T=160,camp:T=160&basis=lanczos&zeta=0.5&x=matvecs&tab=sweep&sweep=kappa&sweepat=3,10,30,100,300,1000&sweepshow=matvecs&sweeptrials=3&sweepwith=none',
  panels: [{ show: 'sweep' }],
  controls: [],
  text: `The paper recommends GD-MAMP when the condition number κ is small, and WS-CG-VAMP when it is large. This chart compares them with ${OURS}, which is our own derivation, and with RI-AMP and CAMP. It counts the matvecs (products with A or Aᴴ) that each needs in FP64.`,
  brief: `The paper’s solvers are compared with ${OURS}, which is our own derivation, and with RI-AMP and CAMP.`,
  notes: [
    'Each point is the median of three problems. A cross means that the solver failed, or had not reached OAMP’s MSE by its last iteration.',
    'WS-CG-VAMP(r) holds its polynomials in the Lanczos basis, in which FP64 gives the same curve as high precision. CAMP is damped, with ζ = 0.5. RI-AMP is our rearrangement of the published algorithm, and is fragile on small or noisy problems.',
  ],
  sweeps: true,
  check({ sweep }) {
    if (sweep.length < 6)
      return { holds: false, text: 'OAMP recovered nothing, so there is no MSE for the others to reach.' };
    const [oa, cr, wscg, cd] = sweep;
    const values = cd.points.map(({ at }) => at);
    const last = values.length - 1;
    const needs = (curve: SweepCurve): string =>
      `${nameOf(curve)} ${costAt(curve, last) < Infinity ? `needs ${costAt(curve, last)}` : 'does not converge'}`;
    const costsText = (curves: readonly SweepCurve[]): string =>
      `At κ = ${values[last]}, ${listText(curves.map(needs))}.`;
    // One of its iterations takes two matvecs.
    const beaten = values.filter(
      (_, i) => !(costAt(cd, i) - 2 <= Math.min(...[oa, cr, wscg].map((curve) => costAt(curve, i)), Number.MAX_VALUE)),
    );
    const claim =
      beaten.length === 0
        ? `At every κ, ${OURS} needs no more matvecs than the paper’s solvers, to within one iteration.`
        : `${OURS} does not need the fewest matvecs at κ = ${listText(beaten.map(String))}.`;
    return {
      holds: beaten.length === 0,
      text: `${claim} ${costsText([cd, wscg, oa])}`,
      details: [costsText(sweep), ...sweep.flatMap(failuresText)].join(' '),
    };
  },
};
