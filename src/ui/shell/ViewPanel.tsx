import type { ComponentType, ReactElement } from 'react';
import type { Curve } from '../../run/spec.ts';
import { type TabId, TABS } from '../../io/links/view-keys.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import { anySolver, type Focus, type Suits, useFocus } from '../state/focus.ts';
import { setView, useLab } from '../state/store.ts';
import { Boundary } from '../widgets/Boundary.tsx';
import { Menu } from '../widgets/Menu.tsx';
import { BitsPanel } from '../views/bits/BitsPanel.tsx';
import { CancellationPanel } from '../views/cancellation/CancellationPanel.tsx';
import { EquationsPanel } from '../views/equations/EquationsPanel.tsx';
import { ErrorPanel } from '../views/error/ErrorPanel.tsx';
import { MapPanel } from '../views/map/MapPanel.tsx';
import { MemoryPanel } from '../views/memory/MemoryPanel.tsx';
import { OverflowPanel } from '../views/overflow/OverflowPanel.tsx';
import { NeedsCurve } from '../views/PanelParts.tsx';
import { SignalPanel } from '../views/signal/SignalPanel.tsx';
import { SpectrumPanel } from '../views/spectrum/SpectrumPanel.tsx';
import { TransferPanel } from '../views/transfer/TransferPanel.tsx';
import { sumsMoments } from '../views/cancellation/use-cancellation.ts';

interface Panel {
  readonly Content: ComponentType<{ focus: Focus }>;
  readonly detail: string;
  /** For a panel that explains only some solvers: which, and what to offer when none is chosen. */
  readonly needs?: { readonly suits: Suits; readonly text: string; readonly curve: Curve };
}

const OA: Curve = { solver: 'oa', overrides: {} };
const hasMemory: Suits = (solver) => SOLVERS[solver].reads.includes('precision');
const hasBits: Suits = (solver) => Boolean(SOLVERS[solver].traces) || sumsMoments(solver);

const PANELS: Record<TabId, Panel> = {
  overflow: { Content: OverflowPanel, detail: 'w grows until the format runs out' },
  cancellation: {
    Content: CancellationPanel,
    detail: 'How many digits each ω loses',
    needs: {
      suits: sumsMoments,
      text: 'Cancellation strikes the solvers that sum spectral moments, and none of them is chosen.',
      curve: { solver: 'wscg-r', overrides: {} },
    },
  },
  signal: { Content: SignalPanel, detail: 'The truth beside the estimate' },
  map: { Content: MapPanel, detail: 'Every solver over two parameters' },
  error: { Content: ErrorPanel, detail: 'Is the denoiser’s input error Gaussian?' },
  transfer: { Content: TransferPanel, detail: 'The staircase of state evolution' },
  spectrum: { Content: SpectrumPanel, detail: 'The singular values of A' },
  memory: {
    Content: MemoryPanel,
    detail: 'The weight of each earlier estimate',
    needs: { suits: hasMemory, text: 'No chosen solver has memory.', curve: OA },
  },
  bits: {
    Content: BitsPanel,
    detail: 'A coefficient as the format stores it',
    needs: { suits: hasBits, text: 'No chosen solver sums traces of the spectrum.', curve: OA },
  },
  equations: { Content: EquationsPanel, detail: 'The solver, with this iteration’s values' },
};

const IDS = Object.keys(PANELS) as TabId[];
/** The rest wait in a menu. The third and fourth join them where the panel is narrow. */
const IN_SIGHT = IDS.slice(0, 4);
const TAB = 'button small rounded-none border-b-2 text-[0.8125rem] hover:bg-transparent hover:text-ink';
const tabClass = (current: boolean): string =>
  `${TAB} ${current ? 'border-accent text-ink font-semibold' : 'border-transparent text-soft'}`;

export function ViewPanel(): ReactElement {
  const tab = useLab(({ view }) => view.tab);
  const { Content, needs } = PANELS[tab];
  const focus = useFocus(needs?.suits ?? anySolver);
  const inMenu = !IN_SIGHT.includes(tab);
  return (
    <>
      <nav aria-label="Views" className="@container mx-1.5 flex py-2">
        {IN_SIGHT.map((id, i) => (
          <button
            key={id}
            type="button"
            className={`${tabClass(id === tab)} ${i >= 2 && id !== tab ? '@max-[25rem]:hidden' : ''}`}
            aria-current={id === tab}
            onClick={() => setView({ tab: id })}
          >
            {TABS[id]}
          </button>
        ))}
        <Menu
          className={tabClass(inMenu)}
          name={inMenu ? `${TABS[tab]}: all views` : 'All views'}
          label={inMenu ? TABS[tab] : 'All'}
          items={() =>
            IDS.map((id) => ({
              label: TABS[id],
              detail: PANELS[id].detail,
              current: id === tab,
              run: () => setView({ tab: id }),
            }))
          }
        />
      </nav>
      <Boundary name={`The ${TABS[tab]} view`} resetKey={focus} key={tab}>
        {focus ? <Content focus={focus} /> : needs && <NeedsCurve text={needs.text} curve={needs.curve} />}
      </Boundary>
    </>
  );
}
