import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { card, cardAsJpeg, errorOfCard } from '../support/images.ts';
import { builtCommand } from './support.ts';

const png = readFileSync('tests/fixtures/images/grey-16.png');
const { ampLab, folder } = builtCommand({
  'phone.jpg': cardAsJpeg(6),
  'card.png': png,
  'cut.png': png.subarray(0, 90),
});
const LINK = 'n=1024&kappa=3&T=15&snr=50&solvers=oamp';

test('a turned JPEG is recovered upright', async () => {
  const { code, stderr } = await ampLab('run', LINK, '--image', 'phone.jpg', '--estimate', 'x.png');
  expect([code, stderr]).toEqual([0, '']);
  const { data } = PNG.sync.read(readFileSync(join(folder, 'x.png')));
  expect(errorOfCard([...data].filter((_, i) => i % 4 === 0).map((level) => level / 255))).toBeLessThan(0.02);
});

test('a saved array holds the pixels on the scale of the reported MSE', async () => {
  const { stdout } = await ampLab('run', LINK, '--image', 'card.png', '--estimate', 'x.csv');
  const estimate = readFileSync(join(folder, 'x.csv'), 'utf8').trim().split('\n').map(Number);
  const mean = (values) => values.reduce((a, b) => a + b) / 1024;
  const centred = estimate.map((_, i) => card(8 + (i % 32), i >> 5) - card(23.5, 15.5));
  const deviation = Math.sqrt(mean(centred.map((level) => level ** 2)));
  const mse = mean(estimate.map((value, i) => (value - centred[i] / deviation) ** 2));
  expect(mse / JSON.parse(stdout).runs[0].mse.at(-1)).toBeCloseTo(1, 1);
});

test.each([
  [['--image', 'cut.png'], 'cut.png: This PNG file is damaged'],
  [['--image', 'card.png', '--problem', 'p.json'], '--problem cannot go with --image'],
  [['--estimate', 'x.png'], 'needs a picture'],
])('%s is refused', async (flags, cause) => {
  expect(await ampLab('run', LINK, ...flags)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
