import type { Data } from 'plotly.js';
import { powerText } from '../../../run/text.ts';
import type { OpenSum } from '../../../theory/open-sum.ts';
import { powerOfTen } from '../../charts/axes.ts';
import type { Figure } from '../../charts/figure.ts';
import { axis, baseLayout, type Look } from '../../charts/theme.ts';

/** A bar's length is the log of the term's size over the sum's, and its direction the term's sign. */
export function termsFigure(look: Look, sum: OpenSum | undefined): Figure {
  const terms = sum?.terms ?? [];
  const floor = Math.min(0, Math.floor(sum?.truth.exponent ?? 0) - 1);
  const lengths = terms.map(({ sign, log10Size }) => sign * Math.max(0, log10Size - floor) || 0);
  const longest = Math.max(1, ...lengths.map(Math.abs));
  const top = Math.round(longest + floor);
  const bars = {
    ...{
      type: 'bar',
      y: lengths,
      customdata: terms.map(({ sign, log10Size }) => `${sign < 0 ? '−' : ''}${powerText(log10Size)}`),
    },
    marker: { color: terms.map(({ sign }) => (sign < 0 ? look.colors.bad : look.colors.accent)) },
    hovertemplate: 'j = %{x}: %{customdata}<extra></extra>',
  } as Data;
  const ticks = {
    tickvals: [floor - top, 0, top - floor],
    ticktext: [`−${powerOfTen(top)}`, '0', powerOfTen(top)],
  };
  const base = baseLayout(look);
  return {
    data: [bars],
    layout: {
      ...{ ...base, margin: { ...base.margin, l: 64 * look.scale, b: 41 * look.scale }, bargap: 0.1 },
      xaxis: axis(look, 'Term j', {
        showgrid: false,
        tickformat: 'd',
        ...(terms.length < 8 && { dtick: 1 }),
      }),
      yaxis: axis(look, 'Size (log)', { range: [-1.15 * longest - 0.5, 1.15 * longest + 0.5], ...ticks }),
    },
  };
}
