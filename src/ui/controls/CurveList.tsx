import { Plus, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { curveLabel } from '../../run/curve-text.ts';
import type { Curve } from '../../run/spec.ts';
import { MAX_CURVES } from '../../io/links/view-keys.ts';
import { SOLVER_IDS, SOLVERS } from '../../solvers/registry.ts';
import { curveStyles, solverStyle } from '../charts/curve-style.ts';
import { Swatch } from '../charts/Legend.tsx';
import { setCurves, useLab, warn } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Menu, type MenuItem } from '../widgets/Menu.tsx';
import { CurveEditor } from './CurveEditor.tsx';

/** Adds a curve and returns its index, or null when the chart is full. */
export function addCurve(curve: Curve): number | null {
  const { curves } = useLab.getState();
  if (curves.length >= MAX_CURVES) {
    warn(`A chart holds ${MAX_CURVES} curves. Remove one first.`);
    return null;
  }
  setCurves([...curves, curve]);
  return curves.length;
}

export function CurveList(): ReactElement {
  const curves = useLab((state) => state.curves);
  const dark = useLab(({ view }) => view.theme === 'dark');
  const [editing, setEditing] = useState<number | null>(null);
  const styles = curveStyles(curves, dark);

  const item = (curve: Curve, detail: string): MenuItem => ({
    label: (
      <>
        <Swatch stroke={solverStyle(curve.solver, dark)} /> {curveLabel(curve)}
      </>
    ),
    detail,
    group: SOLVERS[curve.solver].group,
    run() {
      const repeated = curves.some((other) => curveLabel(other) === curveLabel(curve));
      const index = addCurve(curve);
      // A second copy is only of use with overrides.
      if (repeated) setEditing(index);
    },
  });
  const items = (): MenuItem[] =>
    SOLVER_IDS.flatMap((solver) => [
      item({ solver, overrides: {} }, SOLVERS[solver].summary),
      ...(SOLVERS[solver].variants ?? []).map(({ overrides, summary }) => item({ solver, overrides }, summary)),
    ]);

  return (
    <div className="px-1.5 py-0.5">
      <div className="flex items-center justify-between">
        <h2 className="text-[0.8125rem] font-semibold">Solvers</h2>
        <Menu className="small -mr-1.5 h-6! text-accent" name="Add a solver" items={items} icon={Plus} label="Add" />
      </div>
      <ul>
        {curves.map((curve, i) => (
          <li key={i} className="-mx-1 flex items-center">
            <button
              type="button"
              className="flex min-h-6 min-w-0 flex-1 items-center gap-2 rounded-md px-1 text-left text-[0.8125rem] leading-4 hover:bg-well"
              title="Edit this curve"
              aria-label={`Edit ${curveLabel(curve)}`}
              onClick={() => setEditing(i)}
            >
              <Swatch stroke={styles[i]} /> {curveLabel(curve)}
            </button>
            <Button
              className="size-6! p-0! text-soft"
              label={`Remove ${curveLabel(curve)}`}
              disabled={curves.length === 1}
              onClick={() => setCurves(curves.toSpliced(i, 1))}
            >
              <X className="size-3.5!" aria-hidden />
            </Button>
          </li>
        ))}
      </ul>
      {editing !== null && <CurveEditor index={editing} onSwitch={setEditing} />}
    </div>
  );
}
