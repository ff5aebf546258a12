import { curveLabel } from '../../run/curve-text.ts';
import { specOf, trialsOf } from '../../run/spec.ts';
import { problemFile } from '../../io/files/job.ts';
import type { EstimateFormat } from '../../io/matrices/estimate-file.ts';
import { estimateFile } from '../../io/matrices/job.ts';
import { csvOf, reportOf } from '../../io/report.ts';
import { sweepCsv, type SweepReport, sweepReport } from '../../io/sweep-report.ts';
import { NO_DATA } from '../../model/own-data.ts';
import { ownDataOf } from '../../run/own/user-data.ts';
import type { CurveResult } from '../../run/results.ts';
import { canReadCanvas, imageOf } from '../charts/export-image.ts';
import { engine } from '../state/engine.ts';
import { addressOf, linkOf } from '../state/address.ts';
import { useLab, warn } from '../state/store.ts';
import { type LiveSweep, useShownSweep } from '../views/sweep/use-sweep.ts';
import type { MenuItem } from '../widgets/Menu.tsx';
import { save, stemOf } from '../files/save.ts';

const IMAGE_TYPES = { svg: 'image/svg+xml', png: 'image/png' };

async function saveChart(name: string, format: 'svg' | 'png'): Promise<void> {
  save(`${stemOf(name)}.${format}`, await imageOf(name, format), IMAGE_TYPES[format]);
}

async function saveProblem(): Promise<void> {
  const input = specOf(useLab.getState(), { solver: 'oamp', overrides: {} });
  save('problem.json', await engine.runOnce({ kind: problemFile, input }), 'application/json');
}

async function saveEstimate(format: EstimateFormat): Promise<void> {
  const state = useLab.getState();
  const [spec] = trialsOf(specOf(state, state.curves[0]));
  const { bytes, failure } = await engine.runOnce({ kind: estimateFile, input: { ...spec, format } });
  save(`estimate.${format}`, bytes as Uint8Array<ArrayBuffer>, 'application/octet-stream');
  if (failure)
    warn(
      `${curveLabel(state.curves[0])} failed at iteration ${failure.iteration}, so the saved estimate is its best before that.`,
    );
}

function item(label: string, action: () => void | Promise<void>, detail?: string): MenuItem {
  const failed = (error: unknown): void =>
    warn(`Nothing was exported. ${error instanceof Error ? error.message : String(error)}`);
  return { label, detail, run: () => void Promise.resolve().then(action).catch(failed) };
}

/** The byte-order mark makes a spreadsheet read the file as UTF-8. */
const saveCsv = (stem: string, text: string): void => save(`${stem}.csv`, `\ufeff${text}`, 'text/csv');
const saveJson = (stem: string, data: unknown): void => save(`${stem}.json`, JSON.stringify(data), 'application/json');

function sweepItems(sweep: LiveSweep): MenuItem[] {
  const report = (): SweepReport => {
    const own = sweepReport(useLab.getState(), sweep.sweep, { ...sweep, complete: sweep.done === 1 });
    return { ...own, link: addressOf(own.link.slice(1)) };
  };
  return [
    item('Sweep as CSV', () => saveCsv('sweep', sweepCsv(report())), 'One row a point, with its interval'),
    item('Sweep as JSON', () => saveJson('sweep', report()), 'As amp-lab sweep prints it'),
  ];
}

/** An item for each picture on the page, which saves it at its own size and at the time line's iteration. */
function pictureItems(): MenuItem[] {
  return [...document.querySelectorAll<HTMLElement>('[data-picture]')].map((figure) => {
    const [name, canvas] = [figure.dataset.picture as string, figure.querySelector('canvas') as HTMLCanvasElement];
    return item(`${name} as a picture`, () => {
      if (!canReadCanvas())
        throw new Error(
          'This browser scrambles images that a page reads back, to resist fingerprinting. Export the estimate as .npy or .csv instead.',
        );
      canvas.toBlob((blob) => blob && save(`${stemOf(name)}.png`, blob, blob.type));
    });
  });
}

export function exportItems(results: () => readonly CurveResult[]): MenuItem[] {
  const report = (): ReturnType<typeof reportOf> => reportOf(results(), linkOf());
  const { sweep } = useShownSweep.getState();
  const charts = [...document.querySelectorAll<HTMLElement>('[data-chart]')].map(
    ({ dataset }) => dataset.chart as string,
  );
  return [
    ...charts.flatMap((chart) =>
      (['svg', 'png'] as const).map((format) =>
        item(`${chart} as ${format.toUpperCase()}`, () => saveChart(chart, format)),
      ),
    ),
    ...pictureItems(),
    ...(sweep ? sweepItems(sweep) : []),
    item('Curves as CSV', () => saveCsv('curves', csvOf(report())), 'One row an iteration, with the link'),
    item('Curves as JSON', () => saveJson('curves', report()), 'As amp-lab run prints them'),
    item('Estimate as .npy', () => saveEstimate('npy'), 'The first curve’s last x̂, in your units'),
    item('Estimate as .csv', () => saveEstimate('csv')),
    ...(ownDataOf(useLab.getState().file) === NO_DATA
      ? [item('Problem file', saveProblem, 'A, x and y, for NumPy, MATLAB or this page')]
      : []),
  ];
}
