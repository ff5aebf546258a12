import type { ReactElement } from 'react';
import { type TabId, TABS } from '../../io/links/view-keys.ts';
import { anySolver, useFocus } from '../state/focus.ts';
import { ErrorBoundary } from '../widgets/ErrorBoundary.tsx';
import { NeedsCurve } from './PanelParts.tsx';
import { COMPONENTS, PANELS } from './registry.ts';

/** A view without the tabs above it. The first of `only` is the curve that it explains. */
export function ViewBody({ id, only }: { id: TabId; only?: readonly number[] }): ReactElement {
  const [Content, { needs }] = [COMPONENTS[id], PANELS[id]];
  const focus = useFocus(needs?.suits ?? anySolver, only?.[0]);
  return (
    <ErrorBoundary name={`The ${TABS[id]} view`} resetKey={focus} key={id}>
      {focus ? <Content focus={focus} only={only} /> : needs && <NeedsCurve text={needs.text} curve={needs.curve} />}
    </ErrorBoundary>
  );
}
