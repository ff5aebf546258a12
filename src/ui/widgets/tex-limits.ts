// A formula may come from a stranger's deck. These keep its cost in proportion to its length, and its size to a slide.

const MAX_DEPTH = 12;
const DEFINITION = /\\(?:[gex]?def|(?:future)?let|global|long|(?:new|renew|provide)command)(?![a-zA-Z])/;
/** Others, such as alignedat, take a number of columns, which may be a billion. */
const ENVIRONMENTS =
  /\\begin(?![a-zA-Z])(?!\s*\{(?:(?:[pbBvV]|small)?matrix|[dr]?cases|aligned|gathered|array|split|(?:align|gather|equation)\*?)\})/;
const NESTING =
  /(\{|\\(?:left|begin|bgroup|begingroup)(?![a-zA-Z]))|(\}|\\(?:right|end|egroup|endgroup)(?![a-zA-Z]))|\\.|%.*/g;

/** The largest length, in em, that a formula may ask for. */
export const MAX_SIZE = 20;

function depthOf(source: string): number {
  let [depth, deepest] = [0, 0];
  for (const [, opening, closing] of source.matchAll(NESTING)) {
    depth = Math.max(0, depth + (opening ? 1 : closing ? -1 : 0));
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/** The reason why this formula will not be typeset, or null if it will. */
export function refusalOf(source: string): string | null {
  if (DEFINITION.test(source)) return 'A formula cannot define commands.';
  if (ENVIRONMENTS.test(source))
    return 'The environments are matrices, cases, array, split, equation, align, aligned, gather and gathered.';
  return depthOf(source) > MAX_DEPTH ? `A formula may nest ${MAX_DEPTH} deep.` : null;
}

/** KaTeX limits neither negative lengths nor sums of lengths, so its output is measured too. */
export function isOversized(html: string): boolean {
  return [...html.matchAll(/:\s*-?([\d.e+]+)em/g)].some(([, length]) => Number(length) > MAX_SIZE);
}
