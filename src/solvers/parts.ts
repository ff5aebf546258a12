// Every solver goes round one loop: from y through a linear stage to the denoiser, and back. They differ in its parts.

/** Each is also a macro in a solver's `equations`: `\memory{b_t z_{t-1}}` marks that part's term. */
export const PARTS = ['x', 'y', 'linear', 'input', 'denoiser', 'output', 'correction', 'damping', 'memory'] as const;

export type Part = (typeof PARTS)[number];

/** The parts that one solver has, under its options. */
export interface Loop {
  /** What its linear stage does, in a few words. */
  readonly linear: string;
  /** What that stage takes besides matvecs, in TeX. */
  readonly costly?: string;
  /** What it adds back from earlier iterations: residuals, which make an Onsager term, or estimates. */
  readonly memory?: 'residuals' | 'estimates';
  /** What its equations call that residual, if not z. */
  readonly residual?: string;
  /** The user has switched that off. */
  readonly forgets?: boolean;
  /** Whether it has an extrinsic step, which makes the estimate that goes back divergence-free. */
  readonly corrects?: boolean;
  /** Its denoiser is soft thresholding, not the posterior mean. */
  readonly thresholds?: true;
  /** Its memory is a momentum term, not an Onsager correction. */
  readonly momentum?: true;
  /** Which side of the denoiser it damps. */
  readonly damps?: 'input' | 'output' | false;
}

export function hasPart({ memory, corrects, damps }: Loop, part: Part): boolean {
  const optional: Partial<Record<Part, unknown>> = { memory, correction: corrects, damping: damps };
  return !(part in optional) || Boolean(optional[part]);
}

export const stepsText = (count: number, kind: string): string => `${count} ${kind} step${count === 1 ? '' : 's'}`;
