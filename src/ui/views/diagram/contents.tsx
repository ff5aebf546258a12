// What each part shows at one iteration.
import type { ReactElement, ReactNode } from 'react';
import type { View } from '../../../io/links/view-keys.ts';
import { countText, fixed, levelText } from '../../../run/text.ts';
import type { Loop } from '../../../solvers/parts.ts';
import { Tex } from '../../widgets/Tex.tsx';
import { Curve, Histogram, Vector, Weights } from './glyphs.tsx';
import type { Givens, Turn } from './job.ts';
import type { Layout } from './layout.ts';
import { echoText, weightText } from './words.ts';

export interface Content {
  /** In place of the part's own. */
  readonly name?: string;
  /** A vector has one, in TeX. An operation has none. */
  readonly symbol?: string;
  readonly body: ReactNode;
  readonly reading?: string;
  /** Tells this form of the part from another solver's. */
  readonly form?: string;
}

/** With more, they are counted by kind. */
const MOST_CHIPS = 10;

function Chip({ adjoint }: { adjoint: boolean }): ReactElement {
  return (
    <span data-matvec translate="no" className="chip">
      <i>A</i>
      {adjoint && <sup>H</sup>}
    </span>
  );
}

function Products({ loop, products }: { loop: Loop; products: Turn['products'] }): ReactElement {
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

/** A share of a vector that is added or taken away. */
function Share({ weight, sign, of }: { weight: number; sign: 1 | -1; of: string }): ReactElement {
  return (
    <span className="stack">
      <span className="font-medium">cancels the echo</span>
      <span className="share">
        {sign * (weight || 1) < 0 ? '−' : '+'} {weightText(Math.abs(weight))} <Tex>{of}</Tex>
      </span>
    </span>
  );
}

function memoryContent({ memory, residual = 'z', forgets }: Loop, turn: Turn | undefined, t: number): Content | null {
  if (!memory) return null;
  const reading = echoText(turn);
  if (forgets) return { name: 'Onsager off', body: null, reading, form: 'off' };
  if (memory === 'residuals') {
    const body = turn && (
      <Share weight={turn.onsagerWeight ?? 0} sign={1} of={String.raw`\linear{${residual}_{t-1}}`} />
    );
    return { body, reading, form: memory };
  }
  const weights = turn?.memoryWeights;
  const body = weights && (
    <span className="stack">
      <span className="font-medium">sums {countText(weights.length, 'vector')}</span>
      <span className="body w-full">
        <Weights weights={weights} t={t} />
      </span>
    </span>
  );
  return { body, reading, form: memory };
}

/** Null for a part that this solver does not have. Before its first iteration has ended there is no `turn`. */
export function contentsOf(
  { loop, x, y }: Givens,
  turn: Turn | undefined,
  t: number,
  wires: View['wires'],
): Record<keyof Layout['boxes'], Content | null> {
  const errors = wires === 'errors' ? turn?.errors : undefined;
  const less = errors ? ' - x' : '';
  return {
    x: { symbol: 'x', body: x && <Vector sample={x} />, reading: x ? 'hidden' : 'unknown' },
    y: { symbol: 'y', body: <Vector sample={y} />, reading: 'Ax + noise' },
    linear: {
      body: <Products loop={loop} products={turn?.products ?? []} />,
      reading: turn && countText(turn.products.length, 'matvec'),
      form: loop.linear,
    },
    input: {
      name: errors && 'Noise',
      symbol: `r_t${less}`,
      body: errors ? (
        <Histogram density={errors.input} assumed={errors.assumed} />
      ) : (
        turn && <Vector sample={turn.input} />
      ),
      reading: errors ? 'line: as assumed' : turn && `noise ${levelText(turn.errors?.noise ?? turn.inputVariance)}`,
    },
    denoiser: { body: turn && <Curve curve={turn.denoiser} />, reading: turn && `mean slope ${fixed(turn.slope, 2)}` },
    output: {
      name: errors && 'Error',
      symbol: String.raw`\hat x_t${less}`,
      body: errors ? <Histogram density={errors.output} /> : turn && <Vector sample={turn.output} />,
      reading: turn && `error ${levelText(turn.mse)}`,
    },
    correction: loop.corrects
      ? {
          body: turn && <Share weight={turn.correction} sign={-1} of={String.raw`\input{r_t}`} />,
          reading: loop.memory ? 'denoiser’s echo' : echoText(turn),
        }
      : null,
    memory: memoryContent(loop, turn, t),
  };
}
