import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import { countText, fixed } from '../../../run/text.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { Legend } from '../../charts/Legend.tsx';
import { type Figure, Plot } from '../../charts/Plot.tsx';
import { axis, baseLayout, useLook } from '../../charts/theme.ts';
import type { Focus } from '../../state/focus.ts';
import { Caption, Toolbar, Waiting, type Panel } from '../PanelParts.tsx';
import { useFrame } from '../../engine/use-panel-job.ts';

const SHARE = 0.99;

function captionOf(weights: Float32Array, t: number): string {
  const sizes = weights.map(Math.abs).reverse();
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let running = 0;
  const needed = 1 + sizes.findIndex((size) => (running += size) >= SHARE * total);
  return `Iteration ${t} draws on ${countText(weights.length, 'estimate')}. The newest has weight ${fixed(weights[weights.length - 1], 2)}, and the last ${needed} hold${needed === 1 ? 's' : ''} ${100 * SHARE}% of the weights’ total size.`;
}

function MemoryPanel({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const { state, t, frame } = useFrame(focus);
  const weights = frame?.memoryWeights;
  const { solver, settings } = focus.spec;
  const figure = useMemo((): Figure | undefined => {
    if (!weights) return undefined;
    const part = (name: string, sign: number, color: string): Data =>
      ({
        ...{
          type: 'scatter',
          mode: 'markers',
          name,
          x0: t - weights.length + 1,
          dx: 1,
          marker: { color, size: 2.4 * look.stroke },
        },
        y: [...weights].map((weight) => (Math.sign(weight) === sign ? Math.abs(weight) : null)),
        hovertemplate: `${sign < 0 ? '−' : ''}%{y:.3g} for estimate %{x}<extra></extra>`,
      }) as Data;
    const symbol = SOLVERS[solver].polynomials ? 'ω' : 'p';
    const range = [-8, Math.max(0.3, Math.log10(Math.max(...weights.map(Math.abs))) + 0.3)];
    return {
      data: [part('Positive', 1, look.colors.accent), part('Negative', -1, look.colors.bad)],
      layout: {
        ...baseLayout(look),
        xaxis: axis(look, 'Remembered estimate i', { range: [0, settings.T + 1] }),
        yaxis: axis(look, `|${symbol}<sub>t,i</sub>| / ε<sub>t</sub>`, {
          type: 'log',
          range,
          dtick: 2,
          exponentformat: 'power',
        }),
      },
    };
  }, [look, weights, t, solver, settings.T]);
  if (!weights || !figure) return <Waiting state={state} />;
  return (
    <>
      <Toolbar focus={focus} />
      <Legend
        entries={[
          { label: 'Positive weight', stroke: { color: look.colors.accent, dash: 'block' } },
          { label: 'Negative weight', stroke: { color: look.colors.bad, dash: 'block' } },
        ]}
      />
      <Plot name="Memory weights" summary={captionOf(weights, t)} figure={figure} />
      <Caption>{captionOf(weights, t)}</Caption>
    </>
  );
}

export default {
  Content: MemoryPanel,
  detail: 'The weight of each earlier estimate',
  needs: {
    suits: (solver) => SOLVERS[solver].reads.includes('precision'),
    text: 'No chosen solver has memory.',
    curve: { solver: 'oa', overrides: {} },
  },
} satisfies Panel;
