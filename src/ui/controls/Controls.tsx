import { ChevronRight } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { MATRICES } from '../../model/operators/registry.ts';
import type { SettingName } from '../../run/settings/settings.ts';
import { roundingText } from '../../teaching/rounding-text.ts';
import { solvesLasso } from '../../solvers/registry.ts';
import { useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { CurveList } from './CurveList.tsx';
import { OwnData, OwnDataBadge } from './OwnData.tsx';
import { SettingControl } from './SettingControl.tsx';
import { specsOf } from './usage.ts';

const MORE: Readonly<Record<string, readonly SettingName[]>> = {
  Run: ['n', 'T', 'field', 'seed', 'trials'],
  'Solver options': ['basis', 'eig', 'tau', 'memory', 'damping', 'variance', 'zeta', 'onsager'],
  Arithmetic: ['vectors', 'sum'],
  Problem: ['prior', 'signal', 'matrix', 'mix', 'spectrum'],
};

/** A matrix with a parameter of its own shows that in κ's place, and the LASSO's solvers bring α and λ. */
function useFirstControls(): SettingName[] {
  const { reads } = useLab(({ settings }) => MATRICES[settings.matrix]);
  const onlyLasso = useLab(({ curves }) => curves.every(({ solver }) => solvesLasso(solver)));
  const anyLasso = useLab(({ curves }) => curves.some(({ solver }) => solvesLasso(solver)));
  return [
    reads.find((name) => name !== 'spectrum') ?? 'kappa',
    ...(['delta', 'snr', 'mu'] as const),
    ...(anyLasso ? (['alpha', 'lambda'] as const) : []),
    ...(onlyLasso ? [] : (['L', 'I', 'precision'] as const)),
  ];
}

function WhatIsRounded(): ReactElement {
  const text = useLab((state) => roundingText(specsOf(state)));
  return (
    <p data-rounding className="mx-1.5 rounded-md bg-tint px-2 py-1.5 text-[0.6875rem] leading-3.5">
      {text}
    </p>
  );
}

function More(): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        className="small justify-start px-1.5 text-[0.8125rem] font-semibold"
        aria-expanded={open}
        onClick={({ currentTarget }) => {
          setOpen(!open);
          if (!open) requestAnimationFrame(() => currentTarget.scrollIntoView({ block: 'start' }));
        }}
      >
        More <ChevronRight className={open ? 'rotate-90' : ''} aria-hidden />
      </Button>
      {open && (
        <>
          {Object.entries(MORE).map(([title, names]) => (
            <section key={title} className="hidden flex-col gap-1 has-data-target:flex">
              <h2 className="mx-1.5 mt-1 border-t border-line pt-2 text-[0.6875rem] font-semibold tracking-wider text-soft uppercase">
                {title}
              </h2>
              {names.map((name) => (
                <SettingControl key={name} name={name} optional />
              ))}
              {title === 'Arithmetic' && <WhatIsRounded />}
            </section>
          ))}
          <OwnData />
        </>
      )}
    </>
  );
}

/** The first controls in one row, by their symbols, under an enlarged panel. */
export function ControlStrip({ children }: { children?: ReactNode }): ReactElement {
  const first = useFirstControls();
  return (
    <div role="group" aria-label="Controls" className="card control-strip">
      {first.map((name) => (
        <SettingControl key={name} name={name} optional />
      ))}
      {children}
    </div>
  );
}

export function Controls(): ReactElement {
  const first = useFirstControls();
  return (
    <>
      <OwnDataBadge />
      {first.map((name) => (
        <SettingControl key={name} name={name} />
      ))}
      <hr className="mx-1.5 border-line" />
      <CurveList />
      <More />
    </>
  );
}
