// Whether a structured matrix keeps a run from its state evolution, judged by running it again with mixing.
import { fromDecibels, toDecibels } from '../../numerics/decibels.ts';
import { mapYields } from '../../numerics/generators.ts';
import { oampTransfer } from '../../solvers/oamp.ts';
import { REFERENCE, SOLVERS, solvesLasso } from '../../solvers/registry.ts';
import { scalarEvolution } from '../../theory/scalar-evolution.ts';
import { runCost } from '../cost.ts';
import { refusalOf } from '../limits.ts';
import { isProblemFile, lacksTruth, ownDataOf } from '../own/user-data.ts';
import { hasUnevenColumns } from '../own/warnings.ts';
import { ensembleOf, measurementsOf } from '../execution/problems.ts';
import { Progress } from '../progress.ts';
import { type CurveResult, EXACT_MSE, type Trial } from '../results.ts';
import { matrixOf, referenceOf, type RunSpec, trialsOf } from '../spec.ts';
import { levelText } from '../text.ts';
import { trialMemo } from '../execution/trial-memo.ts';
import { JobKind } from './job.ts';

export interface Shortfall {
  readonly text: string;
  /** Whether mix=on is allowed, and helps. */
  readonly offerMix: boolean;
}

interface FinalState {
  readonly mse: number;
  /** The lowest MSE that the solver ever estimated for itself. */
  readonly believed: number;
  readonly failed: boolean;
}

/** A run that may have fallen short of its state evolution. If it has no `finalState`, the job runs it. */
interface SuspectRun extends RunSpec {
  readonly finalState?: FinalState;
  readonly oneOfMany?: boolean;
}

/** By chance, a run of n unknowns may end this many dB from its prediction. A smaller run may end further away. */
const CHANCE = { n: 256, decibels: 6 };
/** Up to this many wrong symbols are also put down to chance. */
const WRONG_SYMBOLS = 4;

const WHY = 'The theory needs generic singular vectors, and this matrix’s are structured.';
const UNEVEN = 'The theory needs a generic matrix, and this one is structured: its columns have unequal norms.';
const CHECKING = new Progress('Checking the theory', 0);

function finalStateOf({ points, outcome }: Trial): FinalState {
  const believed = Math.min(1, ...points.map(({ believedMse }) => believedMse));
  return { mse: points.at(-1)?.mse ?? 1, believed, failed: Boolean(outcome?.failure) };
}

const endText = ({ mse, failed }: FinalState): string => (failed ? 'fails' : `ends at ${levelText(mse, 0)}`);

function isStructured(spec: RunSpec): boolean {
  return !(spec.file && isProblemFile(spec.file)) && !spec.settings.mix && !matrixOf(spec).generic;
}

/** The runs to check: first OAMP's, which cannot be merely slow, and then each curve's trial at the upper quartile. */
export function suspectRunsOf(results: readonly CurveResult[]): SuspectRun[] {
  const curves = results
    .filter(({ spec, status }) => isStructured(spec) && status !== 'running' && status !== 'overflow')
    // Their error is not meant to be that of OAMP's state evolution.
    .filter(({ spec }) => !solvesLasso(spec.solver))
    .map(({ spec, trials }) => {
      const runs = trialsOf(spec).map((run, i) => ({
        ...run,
        finalState: finalStateOf(trials[i]),
        oneOfMany: trials.length > 1,
      }));
      return runs.sort((a, b) => a.finalState.mse - b.finalState.mse)[Math.floor(0.75 * runs.length)];
    });
  if (curves.length === 0) return [];
  const reference = curves.find(({ solver }) => solver === REFERENCE) ?? {
    ...referenceOf(curves[0]),
    oneOfMany: curves[0].oneOfMany,
  };
  const suspects = [...new Set([...(refusalOf(reference) ? [] : [reference]), ...curves])];
  // Without x the true MSE is unknown, so one run on a drawn signal is checked instead.
  return lacksTruth(reference.file) ? [{ ...suspects[0], finalState: undefined }] : suspects;
}

function* judge({ finalState, oneOfMany, ...spec }: SuspectRun): Generator<Progress, Shortfall | null> {
  const { noiseVariance, prior, operator, n } = yield* measurementsOf(spec);
  const own = ownDataOf(spec.file);
  // This run has the same matrix and noise level, but its y is drawn.
  const drawn: RunSpec = {
    ...spec,
    file: spec.file && { ...own, y: undefined, noiseVariance: undefined },
    settings: { ...spec.settings, snr: own.y ? -toDecibels(noiseVariance) : spec.settings.snr },
  };
  function* solve(run: RunSpec): Generator<Progress, FinalState> {
    return finalStateOf(yield* mapYields(trialMemo()(run), () => CHECKING));
  }
  const lacksX = lacksTruth(spec.file);
  const plain = finalState ?? (yield* solve(lacksX ? drawn : spec));

  const evolves = Boolean(operator.spectrum && prior.mmse);
  const predicted = evolves
    ? Math.min(...scalarEvolution(oampTransfer(yield* ensembleOf(spec)), spec.settings.T))
    : plain.believed;
  const margin = fromDecibels(CHANCE.decibels * Math.sqrt(Math.max(1, CHANCE.n / n)));
  const isAbove = (mse: number): boolean =>
    plain.mse > margin * Math.max(mse, prior.levels ? WRONG_SYMBOLS / n : EXACT_MSE);
  // A solver that measures its residual knows its own error, so without a state evolution the noise is a target too.
  if (!isAbove(evolves ? predicted : Math.min(predicted, noiseVariance))) return null;

  const mixed = yield* solve({ ...drawn, settings: { ...drawn.settings, mix: true } });
  const helps = !mixed.failed && isAbove(mixed.mse);
  if (!helps && !(evolves && spec.solver === REFERENCE)) return null;

  const setting = lacksX ? 'On a drawn signal ' : oneOfMany ? `With seed ${spec.settings.seed}, ` : '';
  const run = `${setting}${SOLVERS[spec.solver].label} ${endText(plain)}`;
  const expected = levelText(predicted, 0);
  const gap = evolves
    ? `${run}, far short of state evolution’s ${expected}.`
    : `${run}${isAbove(predicted) && !plain.failed ? `, though it believed it had reached ${expected}` : ''}.`;
  const cure = own.y
    ? `Had y been measured through a random transform before A, it would end at ${levelText(mixed.mse, 0)}.`
    : `With a random transform before A (mix=on) it ${endText(mixed)}.`;
  const causes = `a small N or an outlying singular value${own.x ? ', or a prior that does not fit x' : ''}`;
  const cause = helps
    ? `${hasUnevenColumns(own.matrix) ? UNEVEN : WHY} ${cure}`
    : `With mixing it ${endText(mixed)}, so look beyond A’s structure: to ${causes}.`;
  const doubt = lacksX
    ? ' Do not trust the solvers’ own estimates of their MSE. amp-lab solve does not need this theory.'
    : '';
  return { text: `${gap} ${cause}${doubt}`, offerMix: helps && !own.y };
}

export const shortfall = new JobKind('shortfall', runCost, function* (suspects: readonly SuspectRun[]) {
  for (const suspect of suspects) {
    const found = yield* judge(suspect);
    if (found) return found;
  }
  return null;
});
