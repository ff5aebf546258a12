// What each untimed figure finds at the paper's own size. The verdicts are written out, so none can flip unnoticed.
import { expect, test } from 'vitest';
import { parseLink } from '../../src/io/links/link.ts';
import { FIGURES } from '../../src/teaching/figures/registry.ts';
import { gatherEvidence } from '../../bench/gather-evidence.ts';

const VERDICTS = {
  1: [true, 'GD-MAMP stops at t = 137, and OA-GD-MAMP reaches OAMP’s MSE'],
  '2a': [false, 'the run with ℓ = 16 does not diverge within these iterations'],
  '2b': [true, 'the run with ℓ = 120 takes 229 iterations, and the run with full memory takes 236'],
  '3a': [true, 'CR-GD-MAMP needs 0.67 and 0.70 times as many matvecs as OA-GD-MAMP'],
  4: [false, 'in no trial does CR-GD-MAMP end with a clearly higher MSE at N = 4096'],
  '5a': [true, 'OA-GD-MAMP reaches OAMP’s MSE first, in 57 matvecs'],
  '5b': [true, 'in 256-bit arithmetic WS-CG-VAMP converges first, in 285 or 255 matvecs, and in FP64 it fails'],
  6: [false, 'our approximate form does not reach OAMP’s MSE at κ = 50'],
};

const UNTIMED = FIGURES.filter(({ link }) => parseLink(link).view.x !== 'runtime');

test.each(UNTIMED)('$name keeps its verdict', { timeout: 180_000 }, (figure) => {
  const [agrees, reason] = VERDICTS[figure.id];
  const { holds, text } = figure.check(gatherEvidence(figure, parseLink(figure.link)));
  expect(text.replaceAll('\u00a0', ' ')).toBe(`This ${agrees ? 'agrees with' : 'differs from'} the paper: ${reason}.`);
  expect(holds).toBe(agrees);
});
