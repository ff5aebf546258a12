import { ChartLine, CircleCheck, Download, TriangleAlert } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { ESTIMATE_WRITERS, type EstimateFormat } from '../../../io/matrices/estimate-file.ts';
import type { FieldVector, OwnMatrix } from '../../../model/own-data.ts';
import type { Answer } from '../../../run/own/answer/answer.ts';
import { factsOf } from '../../../run/own/answer/facts.ts';
import { grouped, sizeText } from '../../../run/own/checks.ts';
import { isSvdAffordable } from '../../../run/own/prepare-matrix.ts';
import type { Figure } from '../../charts/figure.ts';
import { Plot } from '../../charts/Plot.tsx';
import { type Theme, useTheme } from '../../charts/theme.ts';
import { OwnMatrixDialog, showDialog } from '../../controls/OwnData.tsx';
import { computeSvd, type Source, useOwnScreen, warnAboutOwnData } from '../../files/own-matrix.ts';
import { save } from '../../files/save.ts';
import { openInLab, sceneEntryOf } from '../../state/scene-entry.ts';
import { useLab } from '../../state/store.ts';
import { Notices } from '../../status/Notices.tsx';
import { Button } from '../../widgets/Button.tsx';
import { Segmented } from '../../widgets/Segmented.tsx';
import { entriesFigure, fitFigure, MOST_POINTS, pictureFigure } from './figures.ts';

type Form = 'entries' | 'picture';

const LARGEST_PICTURE = 512;

function chartsOf(
  theme: Theme,
  answer: Answer,
  { x, y }: Source['vectors'],
  asPicture: boolean,
): { name: string; caption: string; figure: Figure }[] {
  const { field, estimate, deviation, outliers } = answer;
  const fit = {
    name: 'Fit to y',
    caption: `Each point is ${field === 'real' ? '' : 'the real or imaginary part of '}one measurement, against A times the estimate, plus the offset.${outliers.length > 0 ? ' The orange ones were left out.' : ''}`,
    figure: fitFigure(theme, answer, y as FieldVector),
  };
  const doubt =
    answer.method === 'lasso'
      ? 'The LASSO gives only a rough figure, and none for its zeros.'
      : 'This is the method’s own figure, and the true error is often larger.';
  if (asPicture)
    return [
      {
        name: 'Estimate',
        caption: 'The entries of the estimate, row after row.',
        figure: pictureFigure(theme, { field, entries: estimate }, 'Value'),
      },
      {
        name: 'Uncertainty',
        caption: `The standard deviation of each pixel. ${doubt}`,
        figure: pictureFigure(theme, { field: 'real', entries: deviation }, 'Deviation'),
      },
      fit,
    ];
  const extras = `${x ? ' Rings mark the true x.' : ''}${deviation.length > MOST_POINTS ? ` Only the ${grouped(MOST_POINTS)} largest entries are drawn.` : ''}`;
  return [
    {
      name: 'Estimate',
      caption: `Bars reach two standard deviations each way. ${doubt}${extras}`,
      figure: entriesFigure(theme, answer, x),
    },
    fit,
  ];
}

/** What a user who brings A and y sees first. */
export default function AnswerScreen({ source }: { source: Source }): ReactElement {
  const [answer, { A, svd }] = [source.answer as Answer, source.matrix as OwnMatrix];
  const { field, estimate, reliable, verdict, warnings } = answer;
  const theme = useTheme();
  const [chosen, choose] = useState<Form>();
  const isSquare = Number.isInteger(Math.sqrt(A.n)) && A.n >= 64 && A.n <= LARGEST_PICTURE ** 2;
  const form = isSquare ? (chosen ?? (source.isExample ? 'picture' : 'entries')) : 'entries';
  const charts = useMemo(
    () => chartsOf(theme, answer, source.vectors, form === 'picture'),
    [theme, answer, source, form],
  );
  const [method, ...figures] = factsOf(answer, source.vectors.noiseVariance);
  const Icon = reliable ? CircleCheck : TriangleAlert;
  const saveAs = (format: EstimateFormat): void =>
    save(
      `estimate.${format}`,
      ESTIMATE_WRITERS[format]({ field, entries: estimate }) as Uint8Array<ArrayBuffer>,
      'application/octet-stream',
    );
  function compare(): void {
    // The data may have been dropped on a lesson, whose text is not about them.
    const entry = sceneEntryOf(useLab.getState());
    if (entry) openInLab(entry);
    useOwnScreen.setState({ comparing: answer });
    warnAboutOwnData();
    if (!svd && isSvdAffordable(A)) computeSvd();
  }

  return (
    <main data-answer className="relative flex min-h-0 flex-1 flex-col gap-2 overflow-y-auto p-2 wide:px-3">
      <Notices />
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="min-w-0 grow basis-64 px-1 text-lg font-semibold wrap-anywhere">
          The answer for {source.names.matrix}{' '}
          <span className="ml-1 text-sm font-normal whitespace-nowrap text-soft">A is {sizeText(A)}</span>
        </h2>
        <Button icon={Download} className="primary" onClick={() => saveAs('npy')}>
          Save as .npy
        </Button>
        <Button icon={Download} className="outlined" onClick={() => saveAs('csv')}>
          Save as .csv
        </Button>
        <Button className="outlined" onClick={() => showDialog('matrix')}>
          Change the data…
        </Button>
        <Button icon={ChartLine} className="outlined" onClick={compare}>
          Compare the lab’s solvers
        </Button>
      </div>
      {source.isExample && (
        <p className="px-1 text-soft">
          x is a picture of {A.n} pixels, and y holds {A.m} noisy sums of them along parallel rays. The solver is given
          only A and y.
        </p>
      )}
      <section aria-label="Verdict" className={`flex gap-2.5 rounded-xl p-3 ${reliable ? 'bg-tint' : 'bg-bad-tint'}`}>
        <Icon className={`mt-0.5 size-5 shrink-0 ${reliable ? 'text-good' : 'text-bad'}`} aria-hidden />
        <div className="flex min-w-0 flex-col gap-1">
          <p role="status" className="text-base font-medium">
            {verdict}
          </p>
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
          <p className="text-soft">{method}</p>
          <p className="text-soft">{figures.join(' ')}</p>
        </div>
      </section>
      <div className="flex flex-1 flex-col gap-2 md:flex-row">
        {charts.map(({ name, caption, figure }, i) => (
          <section
            key={form + name}
            className={`card flex min-h-88 min-w-0 flex-col gap-1 p-3 ${i === 0 && form === 'entries' ? 'md:flex-2' : 'md:flex-1'}`}
          >
            <div className="flex h-7 items-center justify-between">
              <h3 className="font-semibold">{name}</h3>
              {i === 0 && isSquare && (
                <Segmented<Form>
                  name="Show the estimate as"
                  labels={{ entries: 'Entries', picture: 'Picture' }}
                  value={form}
                  onChange={choose}
                />
              )}
            </div>
            <Plot name={name} summary={caption} figure={figure} />
            <p className="min-h-[2lh] text-soft">{caption}</p>
          </section>
        ))}
      </div>
      <OwnMatrixDialog />
    </main>
  );
}
