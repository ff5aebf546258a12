import { amp } from './amp.ts';
import { camp } from './camp.ts';
import { cdMamp } from './cd.ts';
import { ep } from './ep/ep.ts';
import { crGdMamp } from './gd-mamp/cr.ts';
import { gdMamp, gdMampOriginal, oaGdMamp, partialGdMamp } from './gd-mamp/variants.ts';
import { gradientGd, gradientNesterov } from './gradient/momentum.ts';
import { epCg, wsCgApproximate, wsCgDirect, wsCgReformulated } from './gradient/ws-cg-vamp.ts';
import { ampLasso } from './lasso/amp-lasso.ts';
import { fista, ista } from './lasso/ista.ts';
import { oamp } from './oamp.ts';
import { riAmp } from './ri.ts';
import type { Solver } from './solver.ts';
import { uamp } from './uamp.ts';

export const SOLVERS = {
  amp,
  oamp,
  gd4: gdMampOriginal,
  gd: gdMamp,
  oa: oaGdMamp,
  partial: partialGdMamp,
  cr: crGdMamp,
  wscg: wsCgDirect,
  'wscg-r': wsCgReformulated,
  'wscg-app': wsCgApproximate,
  'grad-gd': gradientGd,
  'grad-nag': gradientNesterov,
  epcg: epCg,
  cd: cdMamp,
  ri: riAmp,
  camp,
  uamp,
  ep,
  ista,
  fista,
  'amp-lasso': ampLasso,
} satisfies Record<string, Solver>;

export type SolverId = keyof typeof SOLVERS;

export const SOLVER_IDS = Object.keys(SOLVERS) as SolverId[];

/** The line that every other curve is measured against, unless it solves the LASSO. */
export const REFERENCE = 'oamp' satisfies SolverId;

/** Whether a solver minimises the LASSO's cost. Such a solver is judged against the LASSO's solution, not against OAMP. */
export function solvesLasso(solver: SolverId): boolean {
  return SOLVERS[solver].family === 'lasso';
}

/** What a solver is judged against, as a sentence names it. */
export function referenceName(solver: SolverId): string {
  return solvesLasso(solver) ? 'the LASSO’s solution' : SOLVERS[REFERENCE].label;
}
