import { type ReactElement, useMemo } from 'react';
import { PRIORS } from '../../../model/priors/registry.ts';
import { ownDataOf } from '../../../run/own/user-data.ts';
import { levelText } from '../../../run/text.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import { Plot } from '../../charts/Plot.tsx';
import { escapeMarkup } from '../../charts/markup.ts';
import { useTheme } from '../../charts/theme.ts';
import type { Focus } from '../../state/focus.ts';
import { useLab } from '../../state/store.ts';
import { namesOf } from '../mse/names.ts';
import { Caption, Waiting } from '../PanelParts.tsx';
import { entriesCaption } from './caption.ts';
import { constellationFigure, type Sample, stemsFigure } from './figure.ts';
import type { Snapshot } from './job.ts';
import { useSnapshots } from './use-snapshots.ts';

/** Hides the least-norm chart in a box that is nearly square, where it would halve the size of the other. */
const IF_ROOM = '[@container(0.65<aspect-ratio<1.5)]:hidden';

function scoreOf({ t, mse, symbolErrorRate }: Snapshot): string {
  if (symbolErrorRate !== undefined)
    return `${t > 0 ? ` at t = ${t}` : ''}: ${Number((100 * symbolErrorRate).toPrecision(2))}% wrong`;
  return Number.isNaN(mse) ? '' : `: MSE ${levelText(mse)}`;
}

function sampleOf(name: string, title: string, color: string, snapshot: Snapshot | undefined): Sample[] {
  if (!snapshot?.entries) return [];
  return [{ name, title: `<b>${escapeMarkup(title)}${scoreOf(snapshot)}</b>`, color, entries: snapshot.entries }];
}

/** One curve's estimate, and unless `alone` the least-norm solution: as stems, or in the plane for a constellation. */
export function Entries({ focus: { spec, index }, alone }: { focus: Focus; alone: boolean }): ReactElement {
  const theme = useTheme();
  const color = useLab(({ curves }) => curveStyles(curves, theme.dark)[index].color);
  const label = useLab(({ curves }) => namesOf([{ curve: curves[index], spec }], false)[0]);
  const shown = useSnapshots([index], 'estimate');
  const charts = useMemo(() => {
    const { prior, field, mu } = spec.settings;
    const { levels } = PRIORS[prior].create(field, mu);
    const truth = shown.truth?.entries;
    const baseline = alone ? [] : sampleOf('Least norm', 'Least norm', theme.colors.soft, shown.leastNorm);
    const [own] = sampleOf(levels ? 'Denoiser’s input' : 'Estimate', label, color, shown.runs[0].snapshot);
    if (!own) return null;
    const scale = { complex: field === 'complex', unit: ownDataOf(spec.file).unit };
    if (!levels) return [{ name: 'Signal', figure: stemsFigure(theme, truth, [...baseline, own], scale) }];
    return [...baseline, own].map((sample) => ({
      name: sample === own ? 'Constellation' : 'Least-norm constellation',
      figure: constellationFigure(theme, levels, truth, sample),
    }));
  }, [theme, spec, label, color, shown, alone]);
  if (!charts) return <Waiting state={shown.runs[0].state} />;
  const caption = entriesCaption(shown);
  return (
    <>
      <div className="min-h-40 flex-1 [container-type:size]">
        <div className="flex h-full [@container(aspect-ratio<1)]:flex-col">
          {charts.map(({ name, figure }, i) => (
            <div key={name} className={`flex min-h-0 min-w-0 flex-1 flex-col ${i < charts.length - 1 ? IF_ROOM : ''}`}>
              <Plot name={name} summary={caption} figure={figure} {...shown.plot} />
            </div>
          ))}
        </div>
      </div>
      <Caption>{caption}</Caption>
    </>
  );
}
