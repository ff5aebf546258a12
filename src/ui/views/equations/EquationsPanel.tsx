import type { ReactElement } from 'react';
import { countText } from '../../../run/text.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { type Safeguard, SAFEGUARDS } from '../../../solvers/solver.ts';
import { useIteration, useResults } from '../../state/results.tsx';
import { setView } from '../../state/store.ts';
import { RichText } from '../../widgets/RichText.tsx';
import { FitToBox } from '../FitToBox.tsx';
import { Tex } from '../../widgets/Tex.tsx';
import { Toolbar } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';

function numberTex(value: number): string {
  if (value === 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e4)) return String(Number(value.toPrecision(4)));
  return value.toExponential(3).replace(/e\+?(.*)/, '{\\cdot}10^{$1}');
}

export default function EquationsPanel({ focus }: ViewProps): ReactElement {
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
      <FitToBox name="Equations" className="grid items-start gap-x-[1.5em] gap-y-[0.5em] @3xl:grid-cols-[3fr_2fr]">
        <div>
          <p className="text-[max(0.6875rem,0.85em)] text-soft">{summary}</p>
          <ol className="mt-[0.3em] flex flex-col gap-[0.3em] @3xl:mt-[0.8em] @3xl:gap-[0.8em]">
            {equations.map((equation) => (
              <li key={equation} className="pl-[1.5em] -indent-[1.5em] *:*:*:indent-0">
                <Tex>{equation}</Tex>
              </li>
            ))}
          </ol>
          <p className="mt-[0.6em] text-[max(0.6875rem,0.75em)] text-soft">
            <Tex>{'v^\\gamma_t = \\tau_t^2'}</Tex> is the error variance of the denoiser’s input,{' '}
            <Tex>{'\\hat v_t'}</Tex> of its output, and <Tex>{'v^\\phi_t'}</Tex> of the estimate that is fed back.
          </p>
        </div>
        {point && (
          <div className="flex flex-col gap-[0.3em] text-[max(0.6875rem,0.85em)]">
            <section className="rounded-lg bg-well px-[0.7em] py-[0.4em]">
              <h3 className="font-semibold">At iteration {t}</h3>
              <ul className="grid grid-cols-[repeat(auto-fill,minmax(9.5em,1fr))] gap-x-[0.5em] whitespace-nowrap *:h-[1.75em]">
                {Object.entries({ ...point.values, 'v^\\gamma_t': point.inputVariance }).map(([symbol, value]) => (
                  <li key={symbol}>
                    <Tex>{`${symbol} = ${numberTex(value)}`}</Tex>
                  </li>
                ))}
              </ul>
              {outcome?.failure && t === points.length && (
                <p className="text-bad">
                  <RichText>{`Then ${outcome.failure.message}.`}</RichText>
                </p>
              )}
            </section>
            {events.length === 0 && <p className="text-soft">This run needed no numerical safeguard.</p>}
            {events.map(({ kind, iterations }) => {
              const next = iterations.find((iteration) => iteration > t) ?? iterations[0];
              const now = iterations.includes(t);
              return (
                <p key={kind} className={`@3xl:text-[0.8em] ${now ? 'text-bad' : 'text-soft'}`}>
                  In {countText(iterations.length, 'iteration')}
                  {now && ', this one among them'}: {SAFEGUARDS[kind]}{' '}
                  <button type="button" className="text-accent underline" onClick={() => setView({ at: next }, 'at')}>
                    Go to t = {next}
                  </button>
                </p>
              );
            })}
          </div>
        )}
      </FitToBox>
    </>
  );
}
