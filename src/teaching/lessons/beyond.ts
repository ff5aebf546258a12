import { converges } from '../../run/results.ts';
import { arrival, PAPER, priceOf, race, TYPICAL } from './findings.ts';
import { lesson } from './lesson.ts';

const RUN = `${TYPICAL}&x=matvecs`;
const BUDGET = 90;

export const beyond = lesson('beyond', 'Past the paper', [
  {
    number: 1,
    title: 'A basis made for the matrix',
    text: 'So far we followed Huang, Liu and Kurkoski. If singular values sit in two far clusters, even Chebyshev terms cancel. Our own derivation fits polynomials to A, after Lanczos. Each ω is then one term.',
    notes: [
      'Chebyshev polynomials are small over a whole interval, gap included, while the solver’s polynomial is free to be huge in the gap. Lanczos polynomials are orthonormal over the eigenvalues themselves, so ω is the first coefficient times a constant.',
      'Here each iteration takes three conjugate-gradient steps.',
      PAPER,
    ],
    link: `solvers=wscg-r:basis=chebyshev,wscg-r:basis=lanczos&${TYPICAL}&spectrum=two-level&kappa=100&I=3&T=30&tab=spectrum`,
    panels: [{ show: 'mse' }],
    controls: ['kappa'],
    ranges: { kappa: [10, 1000] },
    says: ({ results: [chebyshev, lanczos] }) =>
      `${arrival(chebyshev, 'Chebyshev')}, and ${arrival(lanczos, 'Lanczos')}.`,
    holds: ({ results: [chebyshev, lanczos] }) => chebyshev.status === 'diverged' && converges(lanczos),
  },
  {
    number: 2,
    title: 'The best of both',
    text: 'CR-GD-MAMP has cheap rounds, and WS-CG-VAMP smart ones. CD-MAMP, our own derivation, takes conjugate steps at two matvecs a round, with Lanczos weights.',
    notes: [
      'CD stands for conjugate directions. It is an instance of the paper’s general formulation, and has no step size to choose. No outside code checks it.',
    ],
    link: `solvers=cr,wscg-r:basis=chebyshev,cd&${RUN}&kappa=100&T=80&tab=diagram&focus=3`,
    panels: [{ show: 'mse' }],
    controls: ['kappa'],
    ranges: { kappa: [20, 120] },
    prediction: {
      question: 'At κ = 100, which will match OAMP with the fewest matvecs?',
      options: ['CR-GD-MAMP', 'WS-CG-VAMP', 'Conjugate MAMP'],
      answer: ({ results }) => results.map(priceOf).indexOf(Math.min(...results.map(priceOf))),
    },
    says: ({ results }) => race(results, ['CR', 'WS-CG', 'CD']),
    holds: ({ results: [cr, cg, cd] }) => priceOf(cd) < Math.min(priceOf(cr), priceOf(cg)),
  },
  {
    number: 3,
    title: 'The rivals',
    text: 'Others cancel the echo with a longer Onsager term. RI-AMP is quick, but fragile on a small problem. CAMP is the simplest, and needs a mild κ.',
    notes: [
      'RI-AMP is our rearrangement of rotationally invariant AMP, whose published variables lose their digits in FP64. CAMP is Takeuchi’s convolutional AMP, with our own estimate of its variance. Their formulas were derived or recalled, not copied from the articles.',
      'Lower N to 256 to see RI-AMP fail where CD-MAMP does not.',
    ],
    link: `solvers=cd,ri,camp&${RUN}&kappa=100&T=80&tab=diagram&focus=2`,
    panels: [{ show: 'mse' }],
    controls: ['kappa', 'n'],
    ranges: { kappa: [3, 200], n: [256, 8192] },
    says: ({ results }) => race(results),
    holds: ({ results: [cd, ri, camp] }) => converges(cd) && priceOf(ri) <= priceOf(cd) && !converges(camp),
  },
  {
    number: 4,
    title: 'Rescue CAMP',
    text: 'Damping helped memory AMP. Let CAMP take only a share ζ of each new estimate.',
    notes: ['Carrying the damping through CAMP’s Onsager term is our own change.'],
    link: `solvers=camp&${RUN}&kappa=50&T=80&tab=diagram`,
    panels: [{ show: 'mse' }],
    controls: ['zeta'],
    ranges: { zeta: [0.1, 1] },
    says: ({ results: [camp] }) => `With ζ = ${camp.spec.settings.zeta}, ${arrival(camp)}.`,
    holds: ({ results: [camp] }) => !converges(camp),
    task: {
      goal: `Match OAMP within ${BUDGET} matvecs.`,
      check: ({ results: [camp] }) => ({
        text: converges(camp) ? `It takes ${priceOf(camp)}.` : 'It does not get there.',
        holds: priceOf(camp) <= BUDGET,
      }),
    },
  },
]);
