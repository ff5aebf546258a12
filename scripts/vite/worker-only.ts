// A solver's description and its code stand in one object, and so do a job's cost and its work. The page reads only
// the descriptions and the costs. So its bundle leaves the rest out, which takes most of the numerical code with it.
import { type ESTree, parseSync, type Plugin, Visitor } from 'vite';

const STUB = '() => { throw new Error("This runs only in a worker."); }';
/** Which argument is the work, in each way of making a kind of job. */
const WORK_ARGUMENT: Readonly<Record<string, number>> = { JobKind: 2, ensembleJob: 1 };

interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function withoutWorkerCode(source: string, path: string): string {
  const replacements: Replacement[] = [];
  const replace = ({ start, end }: ESTree.Span, text: string): void => {
    if (start >= (replacements.at(-1)?.end ?? 0)) replacements.push({ start, end, text });
  };
  const dropWork = ({ callee, arguments: given }: ESTree.CallExpression | ESTree.NewExpression): void => {
    if (callee.type === 'Identifier' && Object.hasOwn(WORK_ARGUMENT, callee.name))
      replace(given[WORK_ARGUMENT[callee.name]], STUB);
  };
  new Visitor({
    NewExpression: dropWork,
    CallExpression: dropWork,
    ObjectExpression({ properties }) {
      for (const each of properties)
        if (path.includes('/src/solvers/') && 'key' in each && 'name' in each.key && each.key.name === 'solve')
          replace(each, `solve: ${STUB}`);
    },
  }).visit(parseSync(path, source).program);
  return replacements.reduceRight(
    (code, { start, end, text }) => code.slice(0, start) + text + code.slice(end),
    source,
  );
}

/** For the page's own bundle. Workers are bundled apart, without this plugin. */
export const workerOnly: Plugin = {
  name: 'worker-only',
  apply: 'build',
  enforce: 'pre',
  transform: {
    filter: { id: /\/src\/.*\.ts$/, code: /\b(solve|JobKind|ensembleJob)\b/ },
    handler: withoutWorkerCode,
  },
};
