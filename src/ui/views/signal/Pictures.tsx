import { type ReactElement, useMemo } from 'react';
import { curveLabel } from '../../../run/curve-text.ts';
import { matrixOf, specOf } from '../../../run/spec.ts';
import { fixed, levelText } from '../../../run/text.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import { useTheme } from '../../charts/theme.ts';
import { useExperiment, useLab } from '../../state/store.ts';
import { namesOf } from '../mse/names.ts';
import { Caption, troubleOf } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';
import { pictureCaption } from './caption.ts';
import { Gallery } from './Gallery.tsx';
import { formOf, type Snapshot } from './job.ts';
import { GREYS, type Ramp } from './paint-bitmap.ts';
import type { TileContent } from './Tile.tsx';
import { useSnapshots } from './use-snapshots.ts';

// prettier-ignore
const RAMPS = {
  picture: GREYS,
  letters: [[244, 247, 251], [8, 48, 107]],
} satisfies Record<string, Ramp>;

function tileOf(name: string, snapshot: Snapshot | undefined): TileContent {
  const score =
    snapshot && (snapshot.psnr === undefined ? `MSE ${levelText(snapshot.mse)}` : `PSNR ${fixed(snapshot.psnr, 1)} dB`);
  return { name, bitmap: snapshot?.bitmap, score };
}

/** The truth, the least-norm solution, and the estimate of each curve that has this kind of signal. */
export function Pictures({ focus, only }: ViewProps): ReactElement {
  const experiment = useExperiment();
  const { dark } = useTheme();
  const form = formOf(focus.spec) as keyof typeof RAMPS;
  const show = useLab(({ view }) => (form === 'picture' || view.picture === 'noise' ? view.picture : 'estimate'));
  const curves = useMemo(
    () =>
      experiment.curves
        .map((curve, index) => ({ curve, index, spec: specOf(experiment, curve) }))
        .filter(
          ({ index, spec }) => index === focus.index || ((only?.includes(index) ?? true) && formOf(spec) === form),
        ),
    [experiment, only, form, focus.index],
  );
  const shown = useSnapshots(
    curves.map(({ index }) => index),
    show,
  );
  const styles = curveStyles(experiment.curves, dark);
  const names = namesOf(curves, false);
  const baselines = [
    { name: 'Truth', bitmap: shown.truth?.bitmap },
    ...(matrixOf(curves[0].spec).offers.includes('svd') ? [tileOf('Least norm', shown.leastNorm)] : []),
  ];
  // A scene that chose several curves compares them, and gives them all the room.
  const isComparison = only !== undefined && curves.length > 1;
  const estimates = shown.runs.map(({ state, snapshot, failedAt }, i) => ({
    ...tileOf(names[i], snapshot),
    // The noise is drawn for its pattern, and its level is no score.
    ...(show === 'noise' && { score: undefined }),
    color: styles[curves[i].index].color,
    trouble: failedAt ? `Fails after t = ${failedAt}` : troubleOf(state),
  }));
  return (
    <>
      <Gallery
        baselines={isComparison ? [] : baselines}
        estimates={estimates}
        ramp={RAMPS[form]}
        drawn={shown.plot.drawn}
      />
      <Caption>
        {pictureCaption(
          shown,
          curves.map(({ curve }) => curveLabel(curve)),
          show,
        )}
      </Caption>
    </>
  );
}
