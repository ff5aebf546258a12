/** Yielded during work that has no result yet, so that it can be shown and stopped. */
export class Progress {
  constructor(
    readonly activity: string,
    readonly fraction: number,
  ) {}
}

export function progressOf(activity: string): (fraction: number) => Progress {
  return (fraction) => new Progress(activity, fraction);
}

export const progressText = ({ activity, fraction }: Progress): string => `${activity}: ${Math.round(100 * fraction)}%`;

/** Runs a job to its end, leaving out its progress. */
export function collect<Item, Result>(job: Generator<Item | Progress, Result>): { items: Item[]; result: Result } {
  const items: Item[] = [];
  for (;;) {
    const next = job.next();
    if (next.done) return { items, result: next.value };
    if (!(next.value instanceof Progress)) items.push(next.value);
  }
}
