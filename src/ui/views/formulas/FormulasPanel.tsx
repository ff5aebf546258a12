import { type ReactElement, useMemo } from 'react';
import { listText, powerText } from '../../../run/text.ts';
import { FORMULAS } from '../../../theory/formulas.ts';
import { useTheme } from '../../charts/theme.ts';
import { ViewSelect } from '../../controls/ViewOptions.tsx';
import { useResult } from '../../state/use-result.ts';
import { useLab } from '../../state/store.ts';
import { CaptionedPlot, Toolbar } from '../PanelParts.tsx';
import { formulasFigure, type Measured } from './figure.ts';
import { formulasJob } from './job.ts';

function captionOf({ id, errors }: Measured): string {
  const worst = Object.keys(FORMULAS[id].methods).map(
    (name, i) => `${powerText(Math.max(...errors.map((row) => row[i])))} for “${name}”`,
  );
  return `${FORMULAS[id].description} The largest relative error is ${listText(worst)}. Exact results are not drawn.`;
}

export default function FormulasPanel(): ReactElement {
  const theme = useTheme();
  const id = useLab(({ view }) => view.formula);
  const state = useResult(({ settings: { precision } }) => ({ kind: formulasJob, input: { id, precision } }));
  const measured = state.value;
  const figure = useMemo(() => measured && formulasFigure(theme, measured), [theme, measured]);
  const caption = measured ? captionOf(measured) : '';
  return (
    <>
      <Toolbar>
        <ViewSelect name="formula" />
      </Toolbar>
      <CaptionedPlot name="Errors of formulas" state={state} figure={figure} caption={caption} />
    </>
  );
}
