import { type ReactElement, useMemo } from 'react';
import { VIEW } from '../../../io/links/view-keys.ts';
import { listText, powerText } from '../../../run/text.ts';
import { FORMULAS } from '../../../theory/formulas.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useTheme } from '../../charts/theme.ts';
import { useResult } from '../../state/use-result.ts';
import { setView, useLab } from '../../state/store.ts';
import { Select } from '../../widgets/Select.tsx';
import { Caption, Toolbar, Waiting } from '../PanelParts.tsx';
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
  return (
    <>
      <Toolbar>
        <Select
          name={VIEW.formula.name}
          labels={VIEW.formula.labels}
          value={id}
          onChange={(formula) => setView({ formula })}
        />
      </Toolbar>
      {measured && figure ? (
        <>
          <Plot name="Errors of formulas" summary={captionOf(measured)} figure={figure} {...state.plot} />
          <Caption>{captionOf(measured)}</Caption>
        </>
      ) : (
        <Waiting state={state} />
      )}
    </>
  );
}
