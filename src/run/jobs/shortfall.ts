// Whether a structured matrix keeps a run from its state evolution, judged by running it with and without mixing.
import { fromDecibels, toDecibels } from '../../numerics/decibels.ts';
import { mapYields } from '../../numerics/generators.ts';
import { oampTransfer } from '../../solvers/oamp.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import { scalarEvolution } from '../../theory/scalar-evolution.ts';
import { refusalOf, runCost, total } from '../limits.ts';
import { isProblemFile, lacksTruth, ownDataOf } from '../own/user-data.ts';
import { ensembleOf, measurementsOf } from '../problems.ts';
import { Progress } from '../progress.ts';
import { EXACT_MSE, type Trial } from '../results.ts';
import { matrixOf, referenceOf, type RunSpec, trialsOf } from '../spec.ts';
import { levelText } from '../text.ts';
import { trialMemo } from '../trial-memo.ts';
import { JobKind } from './job.ts';

export interface Shortfall {
  readonly text: string;
  /** Whether mix=on is allowed, and helps. */
  readonly offerMix: boolean;
}

/** Chance alone leaves a run of this many unknowns less far from its prediction, and a smaller one further. */
const CHANCE = { n: 256, decibels: 6 };
/** A few wrong symbols are chance too. */
const WRONG_SYMBOLS = 4;

const WHY = 'The theory needs generic singular vectors, and this matrix’s are structured.';
const CHECKING = new Progress('Checking the theory', 0);

/** The run that speaks for the matrix: OAMP's, which no slow convergence excuses, or else this one. Null if none is due. */
export function witnessOf(spec: RunSpec): RunSpec | null {
  if ((spec.file && isProblemFile(spec.file)) || spec.settings.mix || matrixOf(spec).generic) return null;
  const witness = [referenceOf(spec), spec].find((each) => !refusalOf(each));
  return witness ? trialsOf(witness)[0] : null;
}

const levelOf = ({ points }: Trial): number => points.at(-1)?.mse ?? 1;
const endText = (trial: Trial): string =>
  trial.outcome?.failure ? 'fails' : `ends at ${levelText(levelOf(trial), 0)}`;

/** `known` is the witness's own run, if it has been made. */
export function* shortfallOf(witness: RunSpec, known?: Trial): Generator<Progress, Shortfall | null> {
  const { noiseVariance, prior, operator, n } = yield* measurementsOf(witness);
  const own = ownDataOf(witness.file);
  // The same matrix and noise, with a y that is ours to draw.
  const drawn: RunSpec = {
    ...witness,
    file: witness.file && { ...own, y: undefined, noiseVariance: undefined },
    settings: { ...witness.settings, snr: own.y ? -toDecibels(noiseVariance) : witness.settings.snr },
  };
  const memo = trialMemo();
  const solve = (spec: RunSpec): Generator<Progress, Trial> => mapYields(memo(spec), () => CHECKING);
  const blind = lacksTruth(witness.file);
  const plain = blind ? yield* solve(drawn) : (known ?? (yield* solve(witness)));

  const evolves = operator.spectrum && prior.mmse;
  const predicted = evolves
    ? Math.min(...scalarEvolution(oampTransfer(yield* ensembleOf(witness)), witness.settings.T))
    : Math.min(1, ...plain.points.map(({ believedMse }) => believedMse));
  const margin = fromDecibels(CHANCE.decibels * Math.sqrt(Math.max(1, CHANCE.n / n)));
  const floor = prior.levels ? WRONG_SYMBOLS / n : EXACT_MSE;
  const isAbove = (level: number, other: number): boolean => level > margin * Math.max(other, floor);
  if (!isAbove(levelOf(plain), predicted) && (evolves || !plain.outcome?.failure)) return null;

  const mixed = yield* solve({ ...drawn, settings: { ...drawn.settings, mix: true } });
  const helps = !mixed.outcome?.failure && isAbove(levelOf(plain), levelOf(mixed));
  const run = `${blind ? 'On a drawn signal ' : ''}${SOLVERS[witness.solver].label} ${endText(plain)}`;
  const expected = levelText(predicted, 0);
  const gap = evolves
    ? `${run}, far short of state evolution’s ${expected}.`
    : plain.outcome?.failure
      ? `${run} on this matrix.`
      : `${run}, though it believes in ${expected}.`;
  const cure = own.y
    ? `Had y been measured through a random transform before A, it would end at ${levelText(levelOf(mixed), 0)}.`
    : `With a random transform before A (mix=on) it ${endText(mixed)}.`;
  const otherCause = `Mixing does not mend it (it ${endText(mixed)}), so look beyond A’s structure: to a small N, an outlying singular value${own.x ? ', or a prior that does not fit x' : ''}.`;
  const doubt = blind ? ['Do not trust the solvers’ own estimates of their MSE.'] : [];
  return { text: [gap, ...(helps ? [WHY, cure] : [otherCause]), ...doubt].join(' '), offerMix: helps && !own.y };
}

export const shortfall = new JobKind(
  'shortfall',
  (witness: RunSpec) => total(runCost(witness), { bytes: 0, seconds: runCost(witness).seconds }),
  (witness: RunSpec) => shortfallOf(witness),
);
