import type { ReactElement } from 'react';
import { decidedBy } from '../../../run/own/user-data.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import { PhotographControl } from '../../controls/PhotographControl.tsx';
import { ViewSegmented } from '../../controls/ViewOptions.tsx';
import { setSettings } from '../../state/store.ts';
import { Segmented } from '../../widgets/Segmented.tsx';
import { Select } from '../../widgets/Select.tsx';
import { Toolbar } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';
import { Entries } from './Entries.tsx';
import { formOf } from './job.ts';
import { Pictures } from './Pictures.tsx';

const sizeLabel = (n: number): string => `${Math.sqrt(n)}²`;
const SIZES = Object.fromEntries([128, 256, 512].map((side) => [side ** 2, sizeLabel(side ** 2)]));

export default function SignalPanel({ focus, only }: ViewProps): ReactElement {
  const { settings, file } = focus.spec;
  const form = formOf(focus.spec);
  const pictured = form === 'picture' || form === 'letters';
  return (
    <>
      <Toolbar crowded focus={pictured ? undefined : focus}>
        {!decidedBy(file, 'signal') && (
          <Segmented
            name={SETTINGS.signal.name}
            labels={SETTINGS.signal.labels}
            value={settings.signal}
            onChange={(signal) => setSettings({ signal })}
          />
        )}
        {form === 'picture' && <ViewSegmented name="picture" />}
        {form === 'picture' && !decidedBy(file, 'n') && settings.matrix === 'transform' && (
          <Select
            name="Pixels a side"
            className="text-xs!"
            labels={{ [settings.n]: sizeLabel(settings.n), ...SIZES }}
            value={String(settings.n)}
            onChange={(n) => setSettings({ n: Number(n) })}
          />
        )}
        <PhotographControl terse />
      </Toolbar>
      {pictured ? (
        <Pictures key={form} focus={focus} only={only} />
      ) : (
        <Entries key={form} focus={focus} alone={only !== undefined} />
      )}
    </>
  );
}
