import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import { spectrumJob, type SpectrumSample } from './job.ts';
import { countText, powerText } from '../../../run/text.ts';
import { type Figure, Plot } from '../../charts/Plot.tsx';
import { axis, baseLayout, useLook, withAlpha } from '../../charts/theme.ts';
import type { Focus } from '../../state/focus.ts';
import { Caption, Toolbar, waitingText, type Panel } from '../PanelParts.tsx';
import { useLatest } from '../../engine/use-latest.ts';
import { useProblemJob } from '../../engine/use-panel-job.ts';

function captionOf({ singularValues, count, zeros }: SpectrumSample): string {
  const [largest, smallest] = [singularValues[0], singularValues[singularValues.length - 1]].map(Math.log10);
  const rest = zeros > 0 ? ` The matrix AAᴴ also has ${countText(zeros, 'zero eigenvalue')}.` : '';
  return `A has ${countText(count, 'positive singular value')}, from ${powerText(largest)} down to ${powerText(smallest)}: a ratio of ${powerText(largest - smallest)}.${rest}`;
}

function SpectrumPanel({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const state = useProblemJob(spectrumJob, focus);
  const { value: sample, stale } = useLatest(state.result);
  const figure = useMemo((): Figure => {
    const values = sample?.singularValues ?? [1];
    const { accent } = look.colors;
    const line = {
      ...{
        type: 'scatter',
        mode: values.length < 40 ? 'lines+markers' : 'lines',
        name: 'Singular values',
        x: sample?.ranks ?? [],
        y: values,
        fill: 'tozeroy',
      },
      ...{ fillcolor: withAlpha(accent, 0.1), line: { color: accent, width: look.stroke } },
      hovertemplate: 'σ<sub>%{x}</sub> = %{y:.4g}<extra></extra>',
    } as Data;
    const range = [
      Math.min(-3, Math.floor(Math.log10(values[values.length - 1]))),
      Math.max(1, Math.ceil(Math.log10(values[0]))),
    ];
    const yaxis = axis(look, 'Singular value σ<sub>i</sub>', {
      type: 'log',
      range,
      exponentformat: 'power',
      dtick: Math.ceil((range[1] - range[0]) / 8),
    });
    return { data: [line], layout: { ...baseLayout(look), xaxis: axis(look, 'Rank i'), yaxis } };
  }, [look, sample]);
  const caption = state.result ? captionOf(state.result) : waitingText(state);
  return (
    <>
      <Toolbar focus={focus} />
      <Plot name="Spectrum" summary={caption} figure={figure} stale={stale} />
      <Caption>{caption}</Caption>
    </>
  );
}

export default { Content: SpectrumPanel, detail: 'The singular values of A' } satisfies Panel;
