import { powerText } from '../../../run/text.ts';
import type { OpenSum } from '../../../theory/open-sum.ts';
import { powerOfTen } from '../../charts/axes.ts';
import type { Figure } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';

/** A bar for each term. It points up or down with the term's sign, on a logarithmic scale that starts below the sum's size. */
export function termsFigure(theme: Theme, sum: OpenSum | undefined): Figure {
  const terms = sum?.terms ?? [];
  const floor = Math.min(0, Math.floor(sum?.truth.exponent ?? 0) - 1);
  const lengths = terms.map(({ sign, log10Size }) => sign * Math.max(0, log10Size - floor) || 0);
  const longest = Math.max(1, ...lengths.map(Math.abs));
  const top = Math.round(longest + floor);
  const ticks = { values: [floor - top, 0, top - floor], labels: [`−${powerOfTen(top)}`, '0', powerOfTen(top)] };
  const color = terms.map(({ sign }) => (sign < 0 ? theme.colors.bad : theme.colors.accent));
  const hover = (j: number): string => `j = ${j}: ${terms[j].sign < 0 ? '−' : ''}${powerText(terms[j].log10Size)}`;
  return {
    theme,
    margin: { left: 64, bottom: 41 },
    axes: {
      x: { title: 'Term j', grid: false, format: 'integer', tickStep: terms.length < 8 ? 1 : undefined },
      y: { title: 'Value (log scale)', range: [-1.15 * longest - 0.5, 1.15 * longest + 0.5], ticks },
    },
    marks: [{ kind: 'bars', y: lengths, color, hover }],
  };
}
