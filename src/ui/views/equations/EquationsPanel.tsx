import type { ReactElement } from 'react';
import { countText } from '../../../run/text.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { type Safeguard, SAFEGUARDS } from '../../../solvers/solver.ts';
import type { Focus } from '../../state/focus.ts';
import { useIteration, useResults } from '../../state/results.tsx';
import { setView } from '../../state/store.ts';
import { Rich } from '../../widgets/Rich.tsx';
import { ScrollRegion } from '../../widgets/ScrollRegion.tsx';
import { Tex } from '../../widgets/Tex.tsx';
import { Toolbar, type Panel } from '../PanelParts.tsx';

function numberTex(value: number): string {
  if (value === 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e4)) return String(Number(value.toPrecision(4)));
  return value.toExponential(3).replace(/e\+?(.*)/, '{\\cdot}10^{$1}');
}

function EquationsPanel({ focus }: { focus: Focus }): ReactElement {
  const { equations, summary } = SOLVERS[focus.spec.solver];
  const { points = [], outcome = null } = useResults()[focus.index]?.trials[0] ?? {};
  const t = useIteration(points.length);
  const point = points[t - 1];
  const fired = (kind: Safeguard): number[] =>
    points.flatMap(({ safeguards }, i) => (safeguards.includes(kind) ? i + 1 : []));
  const events = (Object.keys(SAFEGUARDS) as Safeguard[])
    .map((kind) => ({ kind, iterations: fired(kind) }))
    .filter(({ iterations }) => iterations.length > 0);
  return (
    <>
      <Toolbar focus={focus} />
      <ScrollRegion name="Equations" className="flex flex-1 flex-col gap-2 px-3 pb-3">
        <p className="text-xs text-soft">{summary}</p>
        <ol className="flex flex-col gap-1.5 text-[0.8125rem]">
          {equations.map((equation) => (
            <li key={equation}>
              <Tex>{equation}</Tex>
            </li>
          ))}
        </ol>
        {point && (
          <section className="rounded-lg bg-well p-2">
            <h3 className="text-xs font-semibold">At iteration {t}</h3>
            <ul className="grid grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-x-2 text-xs leading-6">
              {Object.entries({ ...point.values, 'v^\\gamma_t': point.inputVariance }).map(([symbol, value]) => (
                <li key={symbol}>
                  <Tex>{`${symbol} = ${numberTex(value)}`}</Tex>
                </li>
              ))}
            </ul>
            {point.safeguards.map((kind) => (
              <p key={kind} className="text-xs text-bad">
                {SAFEGUARDS[kind]}
              </p>
            ))}
            {outcome?.failure && t === points.length && (
              <p className="text-xs text-bad">
                <Rich>{`Then ${outcome.failure.message}.`}</Rich>
              </p>
            )}
          </section>
        )}
        {point && events.length === 0 && <p className="text-xs text-soft">No safeguard has fired in this run.</p>}
        {events.map(({ kind, iterations }) => {
          const next = iterations.find((iteration) => iteration > t) ?? iterations[0];
          return (
            <p key={kind} className="text-xs text-soft">
              In {countText(iterations.length, 'iteration')}: {SAFEGUARDS[kind]}{' '}
              <button type="button" className="text-accent underline" onClick={() => setView({ at: next }, 'at')}>
                Go to t = {next}
              </button>
            </p>
          );
        })}
      </ScrollRegion>
    </>
  );
}

export default { Content: EquationsPanel, detail: 'The solver, with this iteration’s values' } satisfies Panel;
