import { curveLabel } from '../src/run/curve-text.ts';
import { SOLVERS } from '../src/solvers/registry.ts';
import { FIGURE_SCENES, FIGURES } from '../src/teaching/figures/registry.ts';
import { openLink } from '../src/teaching/presets.ts';
import { solveExperiment } from '../src/run/execution/solve.ts';
import { amend, expectSceneFits, PHONE, plotShare } from './layout.ts';
import { choose, expect, open, settle, test, traces, type } from './support.ts';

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
  const charts = await page.locator('[data-chart^=MSE]').evaluateAll((all) => all.map(({ dataset }) => dataset.chart));
  const drawn = (await Promise.all(charts.map((chart) => traces(page, chart, 'curve')))).flat();
  const summaries = await page
    .getByRole('img', { name: /^MSE/ })
    .evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  const statuses = [...summaries.join().matchAll(/iterations, (\w+)/g)].map(([, status]) => status);
  expect(drawn).toHaveLength(link.curves.length);
  return link.curves.map((curve, i) => {
    const place = drawn.findIndex(({ name }) => name === curveLabel(curve));
    const { x, y } = drawn[place];
    const goal = 10 * Math.log10(references[i].mse.at(-1));
    const cost = x[y.findIndex((level) => level <= goal + 0.5)];
    const [end, gap] = [y.at(-1), y.at(-1) - goal];
    const failed = statuses[place] !== 'completed';
    // A run stops before the iteration that it cannot finish, unless it is found lost at its end.
    const stop = Math.min(y.length + 1, references[i].spec.settings.T);
    const reached = cost === undefined ? '' : `reached OAMP’s MSE ${AT[link.view.x](cost)}`;
    const converged = !failed && gap <= 0.5;
    const diverged = failed && Math.max(...y.slice(-2)) > Math.min(...y) + 6;
    const best = Math.min(...y);
    const turn = 1 + y.findLastIndex((level, t) => level === best || Math.max(level, y[t - 1]) <= best + 0.5);
    const ending = diverged ? `diverged from t = ${turn}` : `ended ${decimal(gap, 1)} dB above OAMP’s MSE`;
    const outcome = converged ? reached : reached ? `${reached} but ${ending}` : ending;
    return { x, y, end, cost, stop, failed, converged, diverged, outcome };
  });
}

function expectSameCurve(a, b, decibels) {
  expect(Math.max(...a.y.map((level, t) => Math.abs(level - b.y[t])))).toBeLessThan(decibels);
}

/**
 * For each figure: the keys that make it quick, and a reading of its charts. That gives the sentences which the details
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
        says: `wk exceeded the largest FP64 number at k = ${overflow.x[0]}, so GD-MAMP overflowed at t = ${gd.stop}. OA-GD-MAMP ${oa.outcome}; with estimated eigenvalues it ${estimated.outcome}.`,
        agrees: true,
      };
    },
  },
  '2a': {
    read([full, enough, short, shorter]) {
      expect([full.converged, enough.converged, shorter.diverged]).toEqual([true, true, true]);
      return {
        says: `The run with full memory ${full.outcome}; the run with ℓ = 22 ${enough.outcome}; the run with ℓ = 16 ${short.outcome}; the run with ℓ = 12 ${shorter.outcome}.`,
        agrees: false,
      };
    },
  },
  '2b': {
    read([full, enough, short]) {
      expect([full.converged, enough.converged, short.diverged]).toEqual([true, true, true]);
      return {
        says: `The run with full memory ${full.outcome}; the run with ℓ = 120 ${enough.outcome}; the run with ℓ = 60 ${short.outcome}.`,
        // This smaller problem converges sooner than the paper's.
        agrees: false,
      };
    },
  },
  '3a': {
    read(all) {
      expect(all.map(({ converged }) => converged)).not.toContain(false);
      const saving = (kappa, oa, cr) => {
        expect(cr.cost / oa.cost).toBeLessThan(0.8);
        return `At κ = ${kappa}, CR-GD-MAMP ${cr.outcome} and OA-GD-MAMP in ${oa.cost}, a ratio of ${decimal(cr.cost / oa.cost, 2)}.`;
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
          ? `At κ = ${kappa}, CR-GD-MAMP ${cr.outcome} and OA-GD-MAMP in ${duration(oa.cost)}, a ratio of ${decimal(cr.cost / oa.cost, 2)}.`
          : `At κ = ${kappa}, CR-GD-MAMP ${cr.outcome}; OA-GD-MAMP ${oa.outcome}.`;
      const saves = (oa, cr) => both(oa, cr) && near(cr.cost / oa.cost, 2 / 3);
      const pace = ({ x }) => x.at(-1) / x.length;
      expect([both(oa15, cr15), amp.converged]).toEqual([true, true]);
      return {
        says: `${saving(15, oa15, cr15)} ${saving(100, oa100, cr100)} An iteration took ${duration(pace(cr15))} in CR-GD-MAMP and ${duration(pace(amp))} in AMP.`,
        agrees: saves(oa15, cr15) && saves(oa100, cr100) && near(pace(cr15), pace(amp)),
      };
    },
  },
  4: {
    smaller: 'trials=1&T=110',
    read(all) {
      const behind = (oa, cr) => Number(cr.end > oa.end + 0.5);
      const sentence = (n, oa, cr) =>
        `At N = ${n}, OA-GD-MAMP ended at ${decimal(oa.end, 1)} dB and CR-GD-MAMP ended at ${decimal(cr.end, 1)} dB; CR-GD-MAMP was more than 0.5 dB worse in ${behind(oa, cr)} of 1 trial.`;
      expect([all[0].converged, all[2].converged]).toEqual([true, true]);
      return {
        says: `${sentence(4096, all[0], all[1])} ${sentence(16384, all[2], all[3])}`,
        agrees: false,
      };
    },
  },
  '5a': {
    smaller: '',
    read([oa, one, two, chebyshev]) {
      expect(oa.cost).toBeLessThan(Math.min(one.cost, two.cost));
      expect([two.diverged, chebyshev.converged]).toEqual([true, true]);
      return {
        says: `OA-GD-MAMP ${oa.outcome}; the run with I = 1 ${one.outcome}; the run with I = 2 ${two.outcome}; the Chebyshev form ${chebyshev.outcome}.`,
        agrees: true,
      };
    },
  },
  '5b': {
    smaller: 'tab=spectrum',
    read([oa, one, two, fp64, chebyshev]) {
      expect(Math.max(one.cost, two.cost)).toBeLessThan(oa.cost);
      expect([one.converged, two.converged, fp64.diverged]).toEqual([true, true, true]);
      expectSameCurve(chebyshev, one, 1e-3);
      return {
        says: `OA-GD-MAMP ${oa.outcome}. In 256-bit arithmetic, the run with I = 1 ${one.outcome}; the run with I = 2 ${two.outcome}. In FP64, WS-CG-VAMP ${fp64.outcome}; the Chebyshev form ${chebyshev.outcome}.`,
        agrees: true,
      };
    },
  },
  6: {
    read(all) {
      const remedies = (kappa, [fp64, wide, fitted]) => {
        expect([fp64.diverged, wide.converged]).toEqual([true, true]);
        return `At κ = ${kappa}, the FP64 run ${fp64.outcome}; the 192-bit run ${wide.outcome}; the approximate form ${fitted.outcome}`;
      };
      expectSameCurve(all[6], all[4], 1e-3);
      return {
        says: `${remedies(50, all)}. ${remedies(150, all.slice(3))}; the Chebyshev form ${all[6].outcome}.`,
        agrees: false,
      };
    },
  },
  7: {
    smaller: 'n=4096&trials=1',
    read([oa, wide, chebyshev]) {
      expect([oa.converged, wide.converged, chebyshev.converged]).toEqual([true, true, true]);
      return {
        says: `OA-GD-MAMP ${oa.outcome}; 128-bit WS-CG-VAMP ${wide.outcome}; the Chebyshev form ${chebyshev.outcome}. High precision took ${decimal(wide.cost / oa.cost, 2)} times as long as OA-GD-MAMP.`,
        agrees: wide.cost / oa.cost >= 2,
      };
    },
  },
};

test('every figure has a check, and a place in the menu', async ({ page }) => {
  expect(Object.keys(CHECKS).sort()).toEqual(FIGURES.map(({ id }) => id).sort());
  await open(page, 'n=64&T=5');
  await page.getByRole('button', { name: 'Paper figures' }).click();
  await expect(page.getByRole('menuitem')).toHaveText(FIGURE_SCENES.map(({ name, title }) => name + title));
});

for (const { id, name, title } of FIGURES) {
  test(`${name} fills the screen, and says what is plotted`, async ({ page }) => {
    const { smaller = 'n=4096', read } = CHECKS[id];
    const query = `figure=${id}&${smaller}`;
    await page.goto(`./?${query}`);
    const scene = page.getByRole('region', { name: 'Paper figure' });
    await expect(scene.getByRole('heading').first()).toHaveText(title);
    await expect(scene.locator('[data-finding]')).not.toHaveAttribute('data-finding', 'none', { timeout: 100_000 });
    await settle(page);

    const { says, agrees } = await read(await readChart(page, query), page);
    await expect(scene.locator('[data-finding]')).toContainText(agrees ? 'agrees with' : 'differs from');
    await scene.locator('summary').click();
    const details = plain(await page.locator('[data-details]').textContent());
    expect(details.replace(/ This differs from the paper: .*/, '')).toBe(`This run: ${says}`);
    await scene.locator('summary').click();

    for (const present of ['off', 'on']) {
      await amend(page, `present=${present}`);
      await expectSceneFits(page);
      expect(await plotShare(page), `present=${present}`).toBeGreaterThan(0.35);
    }
    await page.setViewportSize(PHONE);
    await expectSceneFits(page);
  });
}

test('past the paper, the sentence reads the chart of matvecs against κ, where failures show', async ({ page }) => {
  await open(page, 'figure=beyond&n=4096&sweepat=10,200&sweeptrials=1');
  const drawn = await traces(page, 'Sweep', 'curve');
  const [oa, wscg, cd] = ['OA-GD', 'WS-CG', SOLVERS.cd.label].map(
    (start) => drawn.find(({ name }) => name.startsWith(start)).y[1],
  );
  expect(drawn).toHaveLength(6);
  expect(cd).toBeLessThan(Math.min(oa, wscg));
  await expect(page.locator('[data-finding]')).toContainText(
    `to within one iteration. At κ = 200, ${SOLVERS.cd.label} needs ${cd}, WS-CG-VAMP(r) needs ${wscg} and OA-GD-MAMP needs ${oa}.`,
  );
  const failed = (await traces(page, 'Sweep', 'never')).filter(({ x }) => x.length > 0);
  expect(failed.map(({ name }) => name.slice(0, 4))).toEqual(['CAMP']);
  await expectSceneFits(page);
  expect(await plotShare(page)).toBeGreaterThan(0.35);
});

test('the clicker goes through the figures, and the lab keeps a figure’s settings', async ({ page }) => {
  await open(page, 'n=64&T=5&present=on');
  await choose(page, 'Paper figures', 'Fig. 2(a)');
  await page.keyboard.press('PageUp');
  await expect(page).toHaveURL(/figure=1/);
  await page.getByRole('button', { name: 'Next figure' }).click();
  await type(page, 'Memory length', '8');
  await expect(page.locator('[data-finding]')).toContainText(
    /^Settings changed\. The run with full memory.*ℓ\s=\s8 diverged/,
  );
  await expect(page.locator('[data-finding]')).not.toContainText('paper');
  await type(page, 'Memory length', '30');
  await page.getByRole('button', { name: 'Open in the lab' }).click();
  await expect(page.getByRole('complementary', { name: 'Controls' })).toBeVisible();
  await expect(page).toHaveURL(/kappa=100&memory=30&T=80&solvers=oa,partial,[^&]*&tab=memory&focus=1&present=on$/);
});
