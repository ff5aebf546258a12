import { readFileSync } from 'node:fs';
import { cardAsJpeg, errorOfCard, stripedRamp } from '../tests/support/images.ts';
import { amend } from './layout.ts';
import { curves, expect, open, settle, test, traces } from './support.ts';

const levels = (page, name) =>
  page.getByRole('img', { name: `${name}, as a picture`, exact: true }).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return [...data].filter((_, i) => i % 4 === 0).map((level) => level / 255);
  });

/** The PSNR of what is on screen, and the one that is written on it. */
async function psnrs(page, name) {
  const [truth, estimate] = [await levels(page, 'Truth'), await levels(page, name)];
  const mse = truth.reduce((sum, level, i) => sum + (level - estimate[i]) ** 2, 0) / truth.length;
  const text = await page.locator(`[data-picture="${name}"]`).innerText();
  return { seen: -10 * Math.log10(mse), written: Number(/([\d.]+) dB/.exec(text)[1]) };
}

function give(page, how, bytes, name) {
  return page.evaluate(
    ([type, content, fileName]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(content)], fileName, { type: 'image/jpeg' }));
      const init = { dataTransfer: data, clipboardData: data, bubbles: true, cancelable: true };
      document.body.dispatchEvent(type === 'drop' ? new DragEvent(type, init) : new ClipboardEvent(type, init));
    },
    [how, [...bytes], name],
  );
}

test('the phantom forms, is wiped out in the power basis, and fills the stage', async ({ page }) => {
  await open(page, 'signal=phantom&kappa=150&T=45&solvers=wscg-r,wscg-r:basis=chebyshev&tab=signal&large=view');
  expect((await psnrs(page, 'WS-CG-VAMP(r)')).seen).toBeLessThan(22);
  expect((await psnrs(page, 'Chebyshev')).seen).toBeGreaterThan(32);
  await expect(page.locator('[data-picture="WS-CG-VAMP(r)"]')).toContainText('Fails after');
  const share = await page
    .locator('[data-subject] canvas')
    .evaluateAll((all) => all.reduce((sum, { clientWidth }) => sum + clientWidth ** 2, 0) / (innerWidth * innerHeight));
  expect(share).toBeGreaterThan(0.35);

  await amend(page, 'at=25');
  expect((await psnrs(page, 'WS-CG-VAMP(r)')).seen).toBeGreaterThan(28);
  await expect(page.getByText('Fails after')).toHaveCount(0);
  await amend(page, 'tab=prior');
  expect(await traces(page, 'Learned prior')).toHaveLength(10);
  await amend(page, 'tab=transfer');
  await expect(page.getByText('no state evolution to draw')).toBeVisible();
});

test('a photograph is chosen, dropped or pasted upright, and a bad one changes nothing', async ({ page }) => {
  await open(page, 'signal=phantom&n=1024&kappa=3&T=8&snr=10&solvers=oamp&tab=signal');
  const file = { name: 'a.jpg', mimeType: 'image/jpeg', buffer: cardAsJpeg(6) };
  for (const hand of [
    () => page.locator('input[accept="image/*"]').setInputFiles(file),
    () => give(page, 'drop', cardAsJpeg(8), 'b.jpg'),
    () => give(page, 'paste', cardAsJpeg(2), 'c.jpg'),
  ]) {
    await page.getByRole('button', { name: 'Close the photograph' }).evaluateAll(([button]) => button?.click());
    await expect.poll(async () => errorOfCard(await levels(page, 'Truth'))).toBeGreaterThan(0.3);
    await hand();
    await expect.poll(async () => errorOfCard(await levels(page, 'Truth'))).toBeLessThan(3 / 255);
  }
  await settle(page);
  const { seen, written } = await psnrs(page, 'OAMP');
  expect(Math.abs(seen - written)).toBeLessThan(0.5);

  const before = await curves(page);
  await give(page, 'drop', cardAsJpeg(1).subarray(0, 100), 'cut.jpg');
  await expect(page.getByText('Could not read cut.jpg. The picture is damaged')).toBeVisible();
  expect(await curves(page)).toEqual(before);
});

test('PNG and JPEG need no canvas, other formats say when it is scrambled, and TIFF is refused by name', async ({
  page,
}) => {
  await open(page, 'signal=phantom&n=1024&kappa=3&T=4&solvers=oamp&tab=signal');
  const sample = (name) => readFileSync(`tests/fixtures/images/${name}`);
  const choose = (name, buffer = sample(name)) =>
    page.locator('input[accept="image/*"]').setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
  const showsCard = () => expect.poll(async () => errorOfCard(await levels(page, 'Truth'))).toBeLessThan(0.03);
  // Only the browser decodes this format.
  await choose('refused.gif');
  await showsCard();

  // What Firefox does under privacy.resistFingerprinting: whatever is read from a canvas is a pattern.
  await page.route('**/picture-worker*', async (route) => {
    const response = await route.fetch();
    const scramble = `OffscreenCanvasRenderingContext2D.prototype.getImageData = (x, y, width, height) =>
      ({ data: new Uint8ClampedArray(4 * width * height).map((_, i) => (37 * i) % 256) });`;
    await route.fulfill({ response, body: scramble + (await response.text()) });
  });
  await choose('counts.png', stripedRamp());
  const distanceFromRamp = (truth) => Math.max(...truth.map((level, i) => Math.abs(level - (i >> 5) / 31)));
  await expect.poll(async () => distanceFromRamp(await levels(page, 'Truth'))).toBeLessThan(0.1);
  await choose('rgb.jpg');
  await showsCard();
  await choose('refused.gif');
  await expect(page.getByText(/Could not read refused.gif.*resist fingerprinting/)).toBeVisible();
  await choose('refused.tif');
  await expect(page.getByText(/Could not read refused.tif. TIFF is not read/)).toBeVisible();
});
