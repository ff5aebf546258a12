import type { PlotlyHTMLElement } from 'plotly.js';
import { specOf } from '../../run/spec.ts';
import { problemFile } from '../../io/files/job.ts';
import { csvOf, reportOf } from '../../io/report.ts';
import type { CurveResult } from '../../run/results.ts';
import { loadPlotly } from '../charts/plotter.ts';
import { runOnce } from '../engine/job-board.ts';
import { linkOf } from '../state/address.ts';
import { notify, useLab } from '../state/store.ts';
import type { MenuItem } from '../widgets/Menu.tsx';

const IMAGE = { width: 900, height: 560 };

function save(name: string, content: BlobPart, type: string): void {
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(new Blob([content], { type }));
  anchor.download = `amp-lab-${name}`;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/** With a legend of its own, since the page's is outside the chart. */
async function saveChart(element: HTMLElement, format: 'svg' | 'png'): Promise<void> {
  const { data, layout } = element as PlotlyHTMLElement;
  const showlegend =
    data.filter((trace) => trace.name && (trace as { showlegend?: boolean }).showlegend !== false).length > 1;
  // A file cannot use the page's font, and labels must be measured in the one that they get.
  const font = { ...layout.font, family: 'Arial, Helvetica, sans-serif' };
  const legend = { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom' } as const;
  const framed = {
    ...layout,
    ...IMAGE,
    font,
    showlegend,
    legend,
    margin: { ...layout.margin, t: 24, autoexpand: true },
  };
  const address = await (
    await loadPlotly()
  ).toImage({ data, layout: framed }, { ...IMAGE, format, scale: format === 'png' ? 2 : 1 });
  const payload = address.slice(address.indexOf(',') + 1);
  const name = `${element.dataset.chart?.toLowerCase().replaceAll(' ', '-')}.${format}`;
  if (format === 'svg') save(name, decodeURIComponent(payload), 'image/svg+xml');
  else
    save(
      name,
      Uint8Array.from(atob(payload), (byte) => byte.charCodeAt(0)),
      'image/png',
    );
}

async function saveProblem(): Promise<void> {
  const input = specOf(useLab.getState(), { solver: 'oamp', overrides: {} });
  save('problem.json', await runOnce({ kind: problemFile, input }), 'application/json');
}

function item(label: string, action: () => void | Promise<void>, detail?: string): MenuItem {
  const failed = (error: unknown): void =>
    notify({
      tone: 'warning',
      text: `Nothing was exported. ${error instanceof Error ? error.message : String(error)}`,
    });
  return { label, detail, run: () => void Promise.resolve().then(action).catch(failed) };
}

export function exportItems(results: () => readonly CurveResult[]): MenuItem[] {
  const report = (): ReturnType<typeof reportOf> => reportOf(results(), linkOf());
  const charts = [...document.querySelectorAll<HTMLElement>('[data-chart].js-plotly-plot')];
  return [
    ...charts.flatMap((chart) =>
      (['svg', 'png'] as const).map((format) =>
        item(`${chart.dataset.chart} as ${format.toUpperCase()}`, () => saveChart(chart, format)),
      ),
    ),
    item(
      'Curves as CSV',
      () => save('curves.csv', `\ufeff${csvOf(report())}`, 'text/csv'),
      'One row an iteration, with the link',
    ),
    item(
      'Curves as JSON',
      () => save('curves.json', JSON.stringify(report()), 'application/json'),
      'As amp-lab run prints them',
    ),
    item('Problem file', saveProblem, 'A, x and y, for NumPy, MATLAB or this page'),
  ];
}
