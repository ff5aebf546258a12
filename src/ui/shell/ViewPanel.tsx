import type { ReactElement } from 'react';
import { type TabId, TABS } from '../../io/links/view-keys.ts';
import { setView, useLab } from '../state/store.ts';
import { Menu } from '../widgets/Menu.tsx';
import { PANELS, ViewBody } from '../views/ViewBody.tsx';

const IDS = Object.keys(TABS) as TabId[];
/** The rest wait in a menu. The third and fourth join them where the panel is narrow. */
const IN_SIGHT = IDS.slice(0, 4);
const TAB = 'button small rounded-none border-b-2 text-[0.8125rem] hover:bg-transparent hover:text-ink';
const tabClass = (current: boolean): string =>
  `${TAB} ${current ? 'border-accent text-ink font-semibold' : 'border-transparent text-soft'}`;

export function ViewPanel(): ReactElement {
  const tab = useLab(({ view }) => view.tab);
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
      <ViewBody id={tab} />
    </>
  );
}
