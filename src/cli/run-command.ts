import { writeLink } from '../io/links/link.ts';
import { pairsOf } from '../io/links/link-text.ts';
import { csvOf, reportOf } from '../io/report.ts';
import { finish } from '../numerics/generators.ts';
import { noiseInUse } from '../run/jobs/noise.ts';
import { shortfall, suspectRunsOf } from '../run/jobs/shortfall.ts';
import { ownDataOf } from '../run/own/user-data.ts';
import { misfitWarnings } from '../run/own/warnings.ts';
import { shown } from '../run/own/problem-warnings.ts';
import { solveExperiment } from '../run/execution/solve.ts';
import { bestEstimate, type KeptEstimate } from '../run/own/best-estimate.ts';
import type { CurveResult } from '../run/results.ts';
import { specOf, trialsOf } from '../run/spec.ts';
import type { RunCommand } from './arguments.ts';
import { estimateWriter } from './estimate.ts';
import { print, tell } from './output.ts';
import { readRequest } from './request.ts';

/** Makes each curve's first trial again. One that ends well is preferred to any iterate of one that fails. */
function bestOf(results: readonly CurveResult[]): KeptEstimate & { label: string } {
  const kept = results.map(({ spec, label }) => ({ ...finish(bestEstimate(trialsOf(spec)[0])), label }));
  return kept.sort((a, b) => Number(Boolean(a.failure)) - Number(Boolean(b.failure)) || a.error - b.error)[0];
}

export async function runCommand(command: RunCommand): Promise<void> {
  const request = await readRequest(command);
  const save = command.estimate
    ? await estimateWriter(command.estimate, specOf(request, request.curves[0]))
    : undefined;
  let last: Float64Array | undefined;
  const onEstimate = save && ((latest: Float64Array) => (last = latest));
  const results = solveExperiment(request, { reference: false, statistic: request.view.stat, onEstimate });
  const [{ spec }] = results;
  // The default curves start with one that is there to overflow, so for a user's y the best of them is saved.
  const chooses = ownDataOf(request.file).y && !pairsOf(command.link).some(({ name }) => name === 'solvers');
  const kept = save && (chooses || results[0].failure) ? bestOf(chooses ? results : results.slice(0, 1)) : undefined;
  const entries = kept ? kept.entries : last;
  if (entries) await save?.(entries);

  // Only now, so that a refusal is the one line on standard error.
  request.notes.forEach(tell);
  const noiseVariance = ownDataOf(request.file).y && finish(noiseInUse.work(spec));
  if (noiseVariance && command.own?.noise === undefined)
    tell(
      `The noise variance was ${command.own?.x ? 'measured from y − Ax' : 'learned by EM'}: ${shown(noiseVariance)}.`,
    );
  const short = finish(shortfall.work(suspectRunsOf(results)));
  if (short) tell(short.text);
  misfitWarnings(results).forEach(tell);
  if (kept?.failure) {
    const held = entries
      ? `holds its best estimate, that of iteration ${kept.iteration}, which is not to be trusted`
      : 'was not written';
    tell(`${kept.label} failed at iteration ${kept.failure.iteration}, so ${command.estimate} ${held}.`);
  } else if (kept) tell(`${command.estimate} holds the estimate of ${kept.label}, which did best.`);
  const report = { ...reportOf(results, `?${writeLink(request)}`), noiseVariance };
  print(command.format === 'csv' ? csvOf(report) : `${JSON.stringify(report)}\n`);
}
