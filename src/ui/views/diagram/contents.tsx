// What each part shows at one iteration.
import type { ReactElement, ReactNode } from 'react';
import type { View } from '../../../io/links/view-keys.ts';
import { countText, fixed, levelText } from '../../../run/text.ts';
import type { Loop } from '../../../solvers/parts.ts';
import { Tex } from '../../widgets/Tex.tsx';
import { Curve, Histogram, Vector, Weights } from './glyphs.tsx';
import type { Constants, Iteration } from './job.ts';
import type { Layout } from './layout.ts';
import { assumesGaussian, weightText } from './words.ts';

export interface Content {
  /** This name replaces the part's usual one. */
  readonly name?: string;
  /** A vector's symbol, in TeX. An operation has none. */
  readonly symbol?: string;
  readonly body: ReactNode;
  readonly reading?: string;
  /** Identifies the part's variant. When another solver changes it, the part is drawn anew with an animation. */
  readonly form?: string;
}

/** Up to this many matvecs get a chip each. More are shown as a count of each kind. */
const MOST_CHIPS = 10;

function Chip({ adjoint }: { adjoint: boolean }): ReactElement {
  return (
    <span data-matvec translate="no" className="chip">
      <i>A</i>
      {adjoint && <sup>H</sup>}
    </span>
  );
}

function Products({ loop, products }: { loop: Loop; products: Iteration['products'] }): ReactElement {
  const kinds = ['apply', 'adjoint'] as const;
  const count = (kind: string): number => products.filter((product) => product === kind).length;
  const rows = (loop.costly ? 1 : 0) + (products.length > 4 ? 2 : 1);
  return (
    <span className="stack">
      <span className="font-medium">{loop.linear}</span>
      {loop.costly && (
        <span className="costly">
          <Tex>{loop.costly}</Tex>
        </span>
      )}
      <span className={`chips ${rows > 1 ? 'small' : ''}`}>
        {products.length <= MOST_CHIPS
          ? products.map((kind, i) => <Chip key={i} adjoint={kind === 'adjoint'} />)
          : kinds.map((kind) => (
              <span key={kind} className="flex items-center gap-[0.2em] px-[0.3em]">
                {count(kind)} × <Chip adjoint={kind === 'adjoint'} />
              </span>
            ))}
      </span>
    </span>
  );
}

/** A multiple of a vector that is added or subtracted. */
function Share({ weight, sign, of }: { weight: number; sign: 1 | -1; of: string }): ReactElement {
  return (
    <span className="stack">
      <span className="font-medium">{sign > 0 ? 'last residual' : 'divergence × input'}</span>
      <span className="share">
        {sign * (weight || 1) < 0 ? '−' : '+'} {weightText(Math.abs(weight))} <Tex>{of}</Tex>
      </span>
    </span>
  );
}

function memoryContent(
  { memory, residual = 'z', forgets, momentum }: Loop,
  iteration: Iteration | undefined,
  t: number,
): Content | null {
  if (!memory) return null;
  const reading = momentum
    ? 'extrapolation'
    : iteration?.errors && `corr(r − x, x) ${fixed(iteration.errors.correlation, 2)}`;
  if (forgets) return { name: 'Onsager off', body: <span className="stack">{reading}</span>, form: 'off' };
  if (memory === 'residuals') {
    const body = iteration && (
      <Share weight={iteration.onsagerWeight ?? 0} sign={1} of={String.raw`\linear{${residual}_{t-1}}`} />
    );
    return { body, reading, form: memory };
  }
  const weights = iteration?.memoryWeights;
  const body = weights && (
    <span className="stack">
      <span className="font-medium">{countText(weights.length, 'weight')}</span>
      <span className="body w-full">
        <Weights weights={weights} t={t} />
      </span>
    </span>
  );
  return { body, reading, form: memory };
}

/** Null for a part that this solver does not have. Before its first iteration has ended there is no `iteration`. */
export function contentsOf(
  { loop, x, y }: Constants,
  iteration: Iteration | undefined,
  t: number,
  wires: View['wires'],
): Record<keyof Layout['boxes'], Content | null> {
  const errors = wires === 'errors' ? iteration?.errors : undefined;
  const less = errors ? ' - x' : '';
  return {
    x: { symbol: 'x', body: x && <Vector sample={x} />, reading: x ? 'to be recovered' : 'unknown' },
    y: { symbol: 'y', body: <Vector sample={y} />, reading: 'Ax + noise' },
    linear: {
      body: <Products loop={loop} products={iteration?.products ?? []} />,
      reading: iteration && countText(iteration.products.length, 'matvec'),
      form: loop.linear,
    },
    input: {
      name: errors && 'Error',
      symbol: `r_t${less}`,
      body: errors ? (
        <Histogram density={errors.input} assumed={assumesGaussian(loop) ? errors.assumed : undefined} />
      ) : (
        iteration && <Vector sample={iteration.input} />
      ),
      reading:
        errors && assumesGaussian(loop)
          ? 'line: assumed'
          : iteration && `error ${levelText(iteration.errors?.noise ?? iteration.inputVariance)}`,
    },
    denoiser: {
      body: iteration && <Curve curve={iteration.denoiser} />,
      reading: iteration && `⟨η′⟩ = ${fixed(iteration.slope, 2)}`,
    },
    output: {
      name: errors && 'Error',
      symbol: String.raw`\hat x_t${less}`,
      body: errors ? <Histogram density={errors.output} /> : iteration && <Vector sample={iteration.output} />,
      reading: iteration && `error ${levelText(iteration.mse)}`,
    },
    correction: loop.corrects
      ? {
          body: iteration && <Share weight={iteration.correction} sign={-1} of={String.raw`\input{r_t}`} />,
          reading: 'divergence-free',
        }
      : null,
    memory: memoryContent(loop, iteration, t),
  };
}
