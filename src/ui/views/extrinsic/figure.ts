import type { Inspection, PlaneError } from '../../../run/jobs/inspection.ts';
import { fixed, levelText } from '../../../run/text.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Axis, Figure, Label, Line, Stroke } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';

/** The plane through x, r_t and x̂_t, with x at the origin and r_t at (1, 0). */
export function extrinsicFigure(theme: Theme, { error, posterior, extrinsic }: Inspection): Figure {
  const { colors } = theme;
  const origin = { along: 0, across: 0 };
  const input = { along: 1, across: 0, degrees: 0 };
  const path = (name: string, points: Omit<PlaneError, 'degrees'>[], color: string, dash?: Stroke['dash']): Line => ({
    kind: 'line',
    name,
    x: points.map(({ along }) => along),
    y: points.map(({ across }) => across),
    color,
    dash,
    weight: !dash && points.length === 2 ? 1.4 : 0.7,
    marker: points.length > 2 ? undefined : { color, size: 5 },
  });
  const at = (id: string, text: string, color: string, { along, across }: typeof origin): Label => ({
    id,
    text: `<b>${text}</b>`,
    color,
    on: { x: [along], y: [across] },
  });
  const vectors = [
    { name: 'input r<sub>t</sub>', end: input, color: hueColor('brown', theme.dark) },
    { name: 'posterior mean x̂<sub>t</sub>', end: posterior, color: hueColor('indigo', theme.dark) },
    { name: 'extrinsic x<sub>t+1</sub>', end: extrinsic, color: hueColor('rose', theme.dark) },
  ];
  const arcs = vectors.slice(1).map(({ end: { degrees }, color }, i) => {
    const angles = Array.from({ length: 25 }, (_, k) => (k / 24) * degrees * (Math.PI / 180));
    const radius = 0.2 - 0.12 * i;
    const on = path(
      'Angle',
      angles.map((a) => ({ along: radius * Math.cos(a), across: radius * Math.sin(a) })),
      color,
    );
    return { id: `angle ${i}`, text: `<b>${fixed(degrees, 0)}°</b>`, color, on, along: 0.4 };
  });
  const marks = [
    path('Step', [input, extrinsic], colors.faint, 'dash'),
    ...arcs.map(({ on }) => on),
    ...vectors.map(({ name, end, color }) => path(name, [origin, end], color)),
    path('Signal', [origin], colors.ink),
  ];
  const ends = vectors.map(({ name, end, color }) => {
    const variance = error.variance * (end.along ** 2 + end.across ** 2);
    return at(name, `${name}<br>error ${levelText(variance)}`, color, end);
  });
  const bare: Axis = { grid: false, line: false, format: 'none' };
  return {
    theme,
    margin: { left: 8, right: 8, top: 8, bottom: 8 },
    axes: {
      x: { ...bare, range: [-0.3, 1.3] },
      y: { ...bare, range: [-0.15, Math.max(0.75, extrinsic.across + 0.15)], sameScaleAs: 'x' },
    },
    marks,
    labels: [...ends, at('x', 'true x', colors.ink, origin), ...arcs],
  };
}
