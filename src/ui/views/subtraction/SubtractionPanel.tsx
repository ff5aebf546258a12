import './subtraction.css';
import { type ReactElement, useId, useMemo, useState } from 'react';
import { VIEW } from '../../../io/links/view-keys.ts';
import { getFormat } from '../../../numerics/formats/registry.ts';
import { subtract } from '../../../theory/subtraction.ts';
import { TypedField } from '../../controls/TypedField.tsx';
import { setView, useLab } from '../../state/store.ts';
import { Menu } from '../../widgets/Menu.tsx';
import { WrittenSubtraction } from './WrittenSubtraction.tsx';

const EXAMPLES = [
  { label: '355/113 − π', detail: 'Close numbers', minuend: VIEW.minuend.default, subtrahend: VIEW.subtrahend.default },
  { label: '(10¹⁶ + 1) − 10¹⁶', detail: 'The paper’s example', minuend: '10000000000000001', subtrahend: '1e16' },
  { label: '0.3 − 0.1', detail: 'Rounding, with no cancellation', minuend: '0.3', subtrahend: '0.1' },
  { label: '1025 − 1024', detail: 'Cancellation, with no rounding', minuend: '1025', subtrahend: '1024' },
];

export default function SubtractionPanel(): ReactElement {
  const minuend = useLab(({ view }) => view.minuend);
  const subtrahend = useLab(({ view }) => view.subtrahend);
  const format = getFormat(useLab(({ settings }) => settings.precision));
  const subtraction = useMemo(() => subtract(minuend, subtrahend, format), [minuend, subtrahend, format]);
  const [faults, setFaults] = useState<Record<string, string | null>>({});
  const faultId = useId();
  const field = (name: 'minuend' | 'subtrahend', value: string): ReactElement => (
    <TypedField
      definition={VIEW[name]}
      value={value}
      describedBy={faultId}
      onChange={(next) => setView({ [name]: next }, name)}
      onFault={(fault) => setFaults((old) => ({ ...old, [name]: fault }))}
    />
  );
  return (
    <div className="@container flex min-h-72 flex-1 flex-col px-3 pb-1">
      <div className="flex flex-wrap items-center justify-center gap-1.5 pt-1 [&_input]:h-8 [&_input]:max-w-64 [&_input]:flex-[1_1_6rem] [&_input]:text-left [&_input]:text-ellipsis">
        {field('minuend', minuend)}
        <span aria-hidden>−</span>
        {field('subtrahend', subtrahend)}
        <Menu
          className="small text-accent print:hidden"
          name="Examples"
          label="Examples"
          items={() =>
            EXAMPLES.map(({ label, detail, ...numbers }) => ({
              label,
              detail,
              current: numbers.minuend === minuend && numbers.subtrahend === subtrahend,
              run: () => setView(numbers),
            }))
          }
        />
      </div>
      <p id={faultId} role="alert" className="pt-1 text-center text-xs wrap-anywhere text-bad">
        {Object.values(faults).filter(Boolean).join(' ')}
      </p>
      <div className="relative flex-1">
        <div className="absolute inset-0 [container-type:size]">
          <WrittenSubtraction subtraction={subtraction} format={format.label} />
        </div>
      </div>
    </div>
  );
}
