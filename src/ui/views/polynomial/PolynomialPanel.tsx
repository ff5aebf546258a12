import { type ReactElement, useMemo } from 'react';
import { powerText } from '../../../run/text.ts';
import { useTheme } from '../../charts/theme.ts';
import { NamedControl } from '../../controls/NamedControl.tsx';
import { ViewSegmented } from '../../controls/ViewOptions.tsx';
import { useResult } from '../../state/use-result.ts';
import { useLatest } from '../../state/use-latest.ts';
import { useLab } from '../../state/store.ts';
import { CaptionedPlot, Toolbar } from '../PanelParts.tsx';
import { type Evaluated, polynomialFigure } from './figure.ts';
import { polynomialJob } from './job.ts';

const NAMES = { power: 'power basis', chebyshev: 'Chebyshev basis' };

function captionOf({ format, sides }: Evaluated): string {
  const sentences = sides.map(({ basis, largestTerm, log10Error }) => {
    const outcome = log10Error === Infinity ? 'overflows' : `has an error of up to ${powerText(log10Error)}`;
    return `In the ${NAMES[basis]}, the largest term is ${powerText(Math.log10(largestTerm))} and ${format.label} ${outcome}.`;
  });
  return sentences.join(' ');
}

export default function PolynomialPanel(): ReactElement {
  const theme = useTheme();
  const degree = useLab(({ view }) => view.degree);
  const sides = useLab(({ view }) => view.sides);
  const bases = sides === 'both' ? (['power', 'chebyshev'] as const) : [sides];
  const state = useResult(({ settings: { precision } }) => ({
    kind: polynomialJob,
    input: { degree, precision, bases },
  }));
  const { value: evaluated } = useLatest(state.items.at(0));
  const figure = useMemo(() => evaluated && polynomialFigure(theme, evaluated), [theme, evaluated]);
  const caption = evaluated ? captionOf(evaluated) : '';
  return (
    <>
      <Toolbar>
        <ViewSegmented name="sides" />
        <div className="control-strip max-w-64 p-0!">
          <NamedControl name="degree" />
        </div>
      </Toolbar>
      <CaptionedPlot name="Polynomial" state={state} figure={figure} caption={caption} />
    </>
  );
}
