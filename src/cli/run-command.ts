import { writeLink } from '../io/links/link.ts';
import { csvOf, reportOf } from '../io/report.ts';
import { solveExperiment } from '../run/solve.ts';
import type { RunCommand } from './arguments.ts';
import { print, tell } from './output.ts';
import { readRequest } from './request.ts';

export async function runCommand(command: RunCommand): Promise<void> {
  const request = await readRequest(command);
  const results = solveExperiment(request, { reference: false, statistic: request.view.stat });
  // Only now, so that a refusal is the one line on standard error.
  request.notes.forEach(tell);
  const report = reportOf(results, `?${writeLink(request)}`);
  print(command.format === 'csv' ? csvOf(report) : `${JSON.stringify(report)}\n`);
}
