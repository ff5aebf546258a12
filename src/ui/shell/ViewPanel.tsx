import type { ReactElement } from 'react';
import { type TabId, TABS } from '../../io/links/view-keys.ts';
import { anySolver, useFocus } from '../state/focus.ts';
import { setView, useLab } from '../state/store.ts';
import { Boundary } from '../widgets/Boundary.tsx';
import { Menu } from '../widgets/Menu.tsx';
import { NeedsCurve, type Panel } from '../views/PanelParts.tsx';

const found = import.meta.glob<Panel>('../views/*/*Panel.tsx', { eager: true, import: 'default' });
const PANELS = Object.fromEntries(Object.entries(found).map(([path, panel]) => [path.split('/')[2], panel]));
const IDS = Object.keys(TABS) as TabId[];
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
