import type { ReactElement } from 'react';
import { MAX_CURVES, type TabId, TABS } from '../../io/links/view-keys.ts';
import { setView, useLab } from '../state/store.ts';
import { withSuggestion } from '../state/suggestions.ts';
import { Button } from '../widgets/Button.tsx';
import { Menu } from '../widgets/Menu.tsx';
import { ViewBody } from '../views/ViewBody.tsx';
import { PANELS } from '../views/registry.ts';

const IDS = Object.keys(TABS) as TabId[];
/** These views have tabs, and the rest are in a menu. A narrow panel hides the third and fourth tabs too. */
const IN_SIGHT = IDS.slice(0, 4);
const TAB = 'small rounded-none border-b-2 text-[0.8125rem] hover:bg-transparent hover:text-ink';
const tabClass = (current: boolean): string =>
  `${TAB} ${current ? 'border-accent text-ink font-semibold' : 'border-transparent text-soft'}`;

/** Shows a view. If no curve suits it, this loads its example while the solvers are the defaults, or adds one curve. */
function show(tab: TabId): void {
  const { settings, curves, view, file } = useLab.getState();
  const { needs } = PANELS[tab];
  if (!needs || curves.some(({ solver }) => needs.suits(solver)) || curves.length >= MAX_CURVES)
    return setView({ tab });
  const shown = { settings, curves, view: { ...view, tab } };
  const example = needs.example && !file ? withSuggestion(shown, needs.example) : null;
  useLab.setState({ ...(example ?? { ...shown, curves: [...curves, needs.curve] }), gesture: null });
}

export function ViewPanel(): ReactElement {
  const tab = useLab(({ view }) => view.tab);
  const inMenu = !IN_SIGHT.includes(tab);
  return (
    <>
      <nav aria-label="Views" className="@container mx-1.5 flex py-2 print:invisible print:h-2 print:py-0">
        {IN_SIGHT.map((id, i) => (
          <Button
            key={id}
            className={`${tabClass(id === tab)} ${i >= 2 && id !== tab ? '@max-[22rem]:hidden' : ''}`}
            aria-current={id === tab}
            onClick={() => show(id)}
          >
            {TABS[id]}
          </Button>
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
              run: () => show(id),
            }))
          }
        />
      </nav>
      <ViewBody id={tab} />
    </>
  );
}
