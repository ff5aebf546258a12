import type { ReactElement } from 'react';
import type { OwnMatrix } from '../../model/own-data.ts';
import { noiseInUse } from '../../run/jobs/noise.ts';
import { excessOf } from '../../run/limits.ts';
import { grouped, sizeText } from '../../run/own/checks.ts';
import { svdCostOf } from '../../run/own/prepare-matrix.ts';
import { ownDataOf } from '../../run/own/user-data.ts';
import { shown } from '../../run/own/problem-warnings.ts';
import { specOf } from '../../run/spec.ts';
import { secondsText } from '../../run/text.ts';
import { useResult } from '../state/use-result.ts';
import { useOpening } from '../files/in-worker.ts';
import { computeSvd } from '../files/own-matrix.ts';
import { useExperiment } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';

/** What was read, and what was made of it. */
export default function MatrixFacts({ matrix: { A, svd } }: { matrix: OwnMatrix }): ReactElement {
  const experiment = useExperiment();
  const busy = useOpening(({ progress }) => Boolean(progress));
  const { x, y, unit, noiseVariance } = ownDataOf(experiment.file);
  const { result: noise } = useResult((at) => (y ? { kind: noiseInUse, input: specOf(at, at.curves[0]) } : null));
  const storage = 'columns' in A ? `${grouped(A.columns.length)} non-zeros` : 'dense';
  const rank = svd?.singularValues.length;
  const cost = svdCostOf(A);
  return (
    <div data-matrix-facts className="flex min-w-0 flex-col items-start gap-0.5 text-soft">
      <p>
        {sizeText(A)}, {A.field}, {storage}
        {rank && rank < Math.min(A.m, A.n) ? `, rank ${rank}` : ''}.
      </p>
      {(x || y) && (
        <p>
          0 dB is the {x ? '' : 'estimated '}power of x, {shown(unit ** 2)}.
        </p>
      )}
      {noise !== undefined && <p>{`σ² = ${shown(noise)}${noiseVariance ? '' : ', learned by EM'}.`}</p>}
      {!svd && <p>No SVD: the eigenvalues are estimated, and there is no OAMP to reach.</p>}
      {!svd && !excessOf(cost) && (
        <Button className="small outlined" disabled={busy} onClick={computeSvd}>
          Compute it, in about {secondsText(cost.seconds)}
        </Button>
      )}
    </div>
  );
}
