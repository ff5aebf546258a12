import { finish } from '../numerics/generators.ts';
import { widthOf } from '../numerics/linalg/vectors.ts';
import { InputError } from '../run/input-error.ts';
import { type Answer, answer } from '../run/own/answer/answer.ts';
import { factsOf, numberText } from '../run/own/answer/facts.ts';
import { prepareMatrix } from '../run/own/prepare-matrix.ts';
import type { SolveCommand } from './arguments.ts';
import { vectorWriter } from './estimate.ts';
import { print, tell } from './output.ts';
import { readArrays, withProgress } from './own-matrix.ts';

const LISTED_ENTRIES = 5;

function textOf(result: Answer, { estimate: path, noise }: SolveCommand): string {
  const { field, estimate, deviation } = result;
  const entry = (j: number): Float64Array => estimate.subarray(widthOf(field) * j, widthOf(field) * (j + 1));
  const sizes = deviation.map((_, j) => Math.hypot(...entry(j)));
  const largest = [...sizes.keys()].sort((i, j) => sizes[j] - sizes[i]).slice(0, LISTED_ENTRIES);
  const lines = [
    result.verdict,
    ...result.warnings,
    ...factsOf(result, noise),
    `Largest entries, counting from 1: ${largest.map((j) => `x(${j + 1}) = ${numberText(entry(j))}`).join(', ')}.`,
    path ? `The estimate is in ${path}.` : 'To save the estimate, add --estimate x.npy or --estimate x.csv.',
  ];
  return `${lines.join('\n')}\n`;
}

export async function solveCommand(command: SolveCommand): Promise<void> {
  const save = command.estimate ? await vectorWriter(command.estimate) : undefined;
  const notes: string[] = [];
  const { A, vectors } = await readArrays(command, notes, !command.y);
  if (!vectors.y) throw new InputError(`${command.matrix} holds no y. Give the measurements with --y FILE.`);
  const matrix = finish(prepareMatrix(A, false));
  notes.forEach(tell);
  const result = finish(withProgress(answer(matrix, { ...vectors, y: vectors.y })));
  await save?.({ field: result.field, entries: result.estimate });
  if (command.format === 'text') return print(textOf(result, command));
  const { reliable, verdict, warnings, method, reason, noiseVariance, offset, trueError, outliers, field } = result;
  const [estimate, deviation] = [[...result.estimate], [...result.deviation]];
  const summary = { reliable, verdict, warnings, method, reason, noiseVariance, offset, trueError, outliers, field };
  print(`${JSON.stringify({ ...summary, estimate, deviation })}\n`);
}
