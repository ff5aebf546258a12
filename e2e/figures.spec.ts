import { curveLabel } from '../src/run/spec.ts';
import { FIGURES } from '../src/teaching/figures/registry.ts';
import { openLink } from '../src/teaching/presets.ts';
import { solveExperiment } from '../src/run/solve.ts';
import { choose, curves, expect, open, settle, test, traces } from './support.ts';

const plain = (text) => text.replaceAll('\u00a0', ' ');
const decimal = (value, digits) => value.toFixed(digits).replace('-', '−');
const near = (value, reported) => Math.abs(value / reported - 1) <= 0.25;

function duration(seconds) {
  if (seconds >= 0.9995) return `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`;
  return `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms`;
}

const AT = {
  iterations: (x) => `at t = ${x}`,
  matvecs: (x) => `in ${x} matvecs`,
  runtime: (x) => `in ${duration(x)}`,
};

/** The plotted curves in the link's order. OAMP's final MSE is not on most charts, so it is solved for here. */
async function readChart(page, query) {
  const link = openLink(query);
  const references = solveExperiment(
    { ...link, curves: link.curves.map(({ overrides }) => ({ solver: 'oamp', overrides })) },
    { reference: false },
  );
  const drawn = await curves(page);
  const bands = await traces(page, 'MSE', 'band');
  const [crosses = { x: [], y: [] }] = await traces(page, 'MSE', 'ends');
  expect(Object.keys(drawn)).toHaveLength(link.curves.length);
  return link.curves.map((curve, i) => {
    const label = plain(curveLabel(curve));
    const { x, y } = drawn[label];
    const goal = 10 * Math.log10(references[i].mse.at(-1));
    const cost = x[y.findIndex((level) => level <= goal + 0.5)];
    const [end, gap] = [y.at(-1), y.at(-1) - goal];
    const failed = crosses.x.some((at, j) => at === x.at(-1) && crosses.y[j] === end);
    const band = bands.find(({ name }) => plain(name) === label)?.y;
    // A run stops before the iteration that it cannot finish, unless it is found lost at its end.
    const stop = Math.min(y.length + 1, references[i].spec.settings.T);
    const reached = cost === undefined ? '' : `reached OAMP ${AT[link.view.x](cost)}`;
    const converged = !failed && gap <= 0.5;
    const diverged = failed && Math.max(...y.slice(-2)) > Math.min(...y) + 6;
    const ending = diverged ? `diverged by t = ${stop}` : `ended ${decimal(gap, 1)} dB above OAMP`;
    const fate = converged ? reached : reached ? `${reached} but ${ending}` : ending;
    return { x, y, band, end, cost, stop, failed, converged, diverged, fate };
  });
}

function expectSameCurve(a, b, decibels) {
  expect(Math.max(...a.y.map((level, t) => Math.abs(level - b.y[t])))).toBeLessThan(decibels);
}

/** The final levels of two trials, from the band between their 10th and 90th percentiles. */
function twoEnds({ band, y, end }) {
  const half = (10 ** (band[y.length - 1] / 10) - 10 ** (band[y.length] / 10)) / 1.6;
  return [-half, half].map((offset) => 10 * Math.log10(10 ** (end / 10) + offset));
}

/**
 * For each figure: the keys that make it quick enough, and a reading of its chart. That gives the sentences which the caption
 * must consist of, and whether they agree with the paper. Nothing is asserted of a time but that it is the one plotted.
 */
const CHECKS = {
  1: {
    async read([gd, oa, estimated], page) {
      const [overflow] = await traces(page, 'Growth of w', 'overflow');
      const [w] = await traces(page, 'Growth of w', 'curve');
      expect([gd.failed, gd.stop, overflow.x]).toEqual([true, 137, [273]]);
      expect(Math.abs(w.y[273] - Math.log10(Number.MAX_VALUE))).toBeLessThan(2);
      expect(w.y[272] / w.y[136]).toBeCloseTo(2, 1);
      expectSameCurve(gd, oa, 1e-6);
      expect([oa.converged, estimated.converged]).toEqual([true, true]);
      return {
        says: `wk left FP64 at k = ${overflow.x[0]}, so GD-MAMP overflowed at t = ${gd.stop}. OA-GD-MAMP ${oa.fate}; with estimated eigenvalues it ${estimated.fate}.`,
        agrees: true,
      };
    },
  },
  '2a': {
    read([full, enough, short, shorter]) {
      expect([full.converged, enough.converged, shorter.diverged]).toEqual([true, true, true]);
      return {
        says: `Full memory ${full.fate}; ℓ = 22 ${enough.fate}; ℓ = 16 ${short.fate}; ℓ = 12 ${shorter.fate}.`,
        agrees: near(full.cost, 60) && near(enough.cost, full.cost) && short.diverged,
        because: 'ℓ = 16 is not seen to diverge',
      };
    },
  },
  '2b': {
    smaller: 'tab=spectrum',
    read([full, enough, short]) {
      expect([full.converged, enough.converged, short.diverged]).toEqual([true, true, true]);
      return {
        says: `Full memory ${full.fate}; ℓ = 120 ${enough.fate}; ℓ = 60 ${short.fate}.`,
        agrees: near(full.cost, 300) && near(enough.cost, full.cost),
      };
    },
  },
  '3a': {
    smaller: 'n=4096',
    read(all) {
      expect(all.map(({ converged }) => converged)).not.toContain(false);
      const saving = (kappa, oa, cr) => {
        expect(cr.cost / oa.cost).toBeLessThan(0.8);
        return `At κ = ${kappa}, CR ${cr.fate} against OA’s ${oa.cost}, a ratio of ${decimal(cr.cost / oa.cost, 2)}.`;
      };
      return { says: `${saving(200, all[0], all[1])} ${saving(1000, all[2], all[3])}`, agrees: true };
    },
  },
  '3b': {
    smaller: 'n=512',
    read([oa15, cr15, oa100, cr100, amp]) {
      const both = (oa, cr) => oa.converged && cr.converged;
      const saving = (kappa, oa, cr) =>
        both(oa, cr)
          ? `At κ = ${kappa}, CR ${cr.fate} against OA’s ${duration(oa.cost)}, a ratio of ${decimal(cr.cost / oa.cost, 2)}.`
          : `At κ = ${kappa}, CR ${cr.fate}; OA ${oa.fate}.`;
      const saves = (oa, cr) => both(oa, cr) && near(cr.cost / oa.cost, 2 / 3);
      const pace = ({ x }) => x.at(-1) / x.length;
      expect([both(oa15, cr15), amp.converged]).toEqual([true, true]);
      return {
        says: `${saving(15, oa15, cr15)} ${saving(100, oa100, cr100)} An iteration took ${duration(pace(cr15))} in CR and ${duration(pace(amp))} in AMP.`,
        agrees: saves(oa15, cr15) && saves(oa100, cr100) && near(pace(cr15), pace(amp)),
      };
    },
  },
  4: {
    smaller: 'trials=2&tab=spectrum',
    read(all) {
      // The band does not say which trial is which, so CR's are held to OA's of the same rank.
      const sentence = (n, oa, cr) => {
        const behind = twoEnds(cr).filter((level, i) => level > twoEnds(oa)[i] + 0.5).length;
        expect([oa.converged, cr.converged, behind]).toEqual([true, true, 0]);
        return `At N = ${n}, OA ended at ${decimal(oa.end, 1)} dB and CR ended at ${decimal(cr.end, 1)} dB; CR was over 0.5 dB worse in ${behind} of 2 trials.`;
      };
      return {
        says: `${sentence(4096, all[0], all[1])} ${sentence(16384, all[2], all[3])}`,
        agrees: false,
        because: 'no trial has CR behind at N = 4096',
      };
    },
  },
  '5a': {
    read([oa, one, two, chebyshev]) {
      expect(oa.cost).toBeLessThan(Math.min(one.cost, two.cost));
      expect([two.diverged, chebyshev.converged]).toEqual([true, true]);
      return {
        says: `OA-GD-MAMP ${oa.fate}; I = 1 ${one.fate}; I = 2 ${two.fate}; Chebyshev ${chebyshev.fate}.`,
        agrees: true,
      };
    },
  },
  '5b': {
    read([oa, one, two, fp64, chebyshev]) {
      expect(Math.max(one.cost, two.cost)).toBeLessThan(oa.cost);
      expect([one.converged, two.converged, fp64.diverged]).toEqual([true, true, true]);
      expectSameCurve(chebyshev, one, 1e-3);
      return {
        says: `OA-GD-MAMP ${oa.fate}. In 256-bit, I = 1 ${one.fate}; I = 2 ${two.fate}. In FP64, WS-CG ${fp64.fate}; Chebyshev ${chebyshev.fate}.`,
        agrees: true,
      };
    },
  },
  6: {
    read(all) {
      const remedies = (kappa, [fp64, wide, fitted]) => {
        expect([fp64.diverged, wide.converged]).toEqual([true, true]);
        return `At κ = ${kappa}, FP64 ${fp64.fate}; 192-bit ${wide.fate}; (app) ${fitted.fate}`;
      };
      expectSameCurve(all[6], all[4], 1e-3);
      return {
        says: `${remedies(50, all)}. ${remedies(150, all.slice(3))}; Chebyshev ${all[6].fate}.`,
        agrees: all[2].converged && !all[5].converged,
        because: 'our (app) falls short at κ = 50',
      };
    },
  },
  7: {
    smaller: 'trials=1',
    read([oa, wide, chebyshev]) {
      expect([oa.converged, wide.converged, chebyshev.converged]).toEqual([true, true, true]);
      return {
        says: `OA-GD-MAMP ${oa.fate}; 128-bit WS-CG ${wide.fate}; Chebyshev ${chebyshev.fate}. High precision took ${decimal(wide.cost / oa.cost, 2)} times as long as OA-GD-MAMP.`,
        agrees: wide.cost / oa.cost >= 2,
      };
    },
  },
};

test('every figure has a check, and a place in the menu', async ({ page }) => {
  expect(Object.keys(CHECKS).sort()).toEqual(FIGURES.map(({ id }) => id).sort());
  await open(page, 'n=64&T=5');
  await page.getByRole('button', { name: 'Paper figures' }).click();
  await expect(page.getByRole('menuitem')).toHaveText(FIGURES.map(({ name, title }) => name + title));
});

const QUICK = ['1', '3a', '5a'];

for (const { id, name, title } of FIGURES) {
  const tag = QUICK.includes(id) ? [] : '@thorough';
  test(`the caption of ${name} says what is plotted`, { tag }, async ({ page }) => {
    const { smaller, read } = CHECKS[id];
    const query = [`figure=${id}`, smaller].filter(Boolean).join('&');
    if (smaller) await page.goto(`./?${query}`);
    else {
      await page.goto('./?n=64&T=5');
      await choose(page, 'Paper figures', name);
    }
    const card = page.getByRole('region', { name: 'Paper figure' });
    await expect(card.getByRole('heading')).toHaveText(`${name}: ${title}`);
    await expect(card.getByRole('status')).toContainText('the paper', { timeout: 100_000 });
    await settle(page);

    const { says, agrees, because } = await read(await readChart(page, query), page);
    const caption = plain(await card.getByRole('status').textContent());
    const [, facts, verdict] = /^This run: (.*) This ((?:agrees with|differs from) the paper.*)\./.exec(caption);
    expect(facts).toBe(says);
    if (agrees) expect(verdict).toBe('agrees with the paper');
    else if (because) expect(verdict).toBe(`differs from the paper: ${because}`);
    else expect(verdict).toMatch(/^differs from the paper: /);
  });
}
