import { writeLink } from '../io/links/link.ts';
import { csvOf, reportOf } from '../io/report.ts';
import { finish } from '../numerics/generators.ts';
import { noiseInUse } from '../run/jobs/noise.ts';
import { shortfall, witnessesOf } from '../run/jobs/shortfall.ts';
import { ownDataOf } from '../run/own/user-data.ts';
import { misfitWarnings } from '../run/own/warnings.ts';
import { shown } from '../run/own/problem-warnings.ts';
import { solveExperiment } from '../run/execution/solve.ts';
import { specOf } from '../run/spec.ts';
import type { RunCommand } from './arguments.ts';
import { estimateWriter } from './estimate.ts';
import { print, tell } from './output.ts';
import { readRequest } from './request.ts';

export async function runCommand(command: RunCommand): Promise<void> {
  const request = await readRequest(command);
  const save = command.estimate
    ? await estimateWriter(command.estimate, specOf(request, request.curves[0]))
    : undefined;
  let entries: Float64Array | undefined;
  const onEstimate = save && ((latest: Float64Array) => (entries = latest));
  const results = solveExperiment(request, { reference: false, statistic: request.view.stat, onEstimate });
  const [{ spec, label, failure }] = results;
  if (entries) await save?.(entries);

  // Only now, so that a refusal is the one line on standard error.
  request.notes.forEach(tell);
  const noiseVariance = ownDataOf(request.file).y && finish(noiseInUse.work(spec));
  if (noiseVariance && command.own?.noise === undefined)
    tell(
      `The noise variance was ${command.own?.x ? 'measured from y − Ax' : 'learned by EM'}: ${shown(noiseVariance)}.`,
    );
  const short = finish(shortfall.work(witnessesOf(results)));
  if (short) tell(short.text);
  misfitWarnings(results).forEach(tell);
  if (save && failure)
    tell(
      `${label} failed at iteration ${failure.iteration}, so ${command.estimate} ${entries ? 'holds an estimate that is not to be trusted' : 'was not written'}.`,
    );
  const report = { ...reportOf(results, `?${writeLink(request)}`), noiseVariance };
  print(command.format === 'csv' ? csvOf(report) : `${JSON.stringify(report)}\n`);
}
