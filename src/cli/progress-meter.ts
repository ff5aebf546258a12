import { secondsText } from '../run/text.ts';
import { tell } from './output.ts';

/** A terminal has one line that is rewritten at each per cent. A log gets a line at each tenth. */
export function progressMeter(total: number, start = performance.now()): (done: number) => void {
  const { isTTY } = process.stderr;
  let shown = 0;
  tell('0% done.');
  return (done) => {
    const step = Math.floor(((isTTY ? 100 : 10) * done) / total);
    if (step === shown) return;
    shown = step;
    const seconds = (performance.now() - start) / 1000;
    const time =
      done < total ? `, about ${secondsText(seconds * (total / done - 1))} left` : ` in ${secondsText(seconds)}`;
    if (isTTY) process.stderr.write('\x1b[A\x1b[K');
    tell(`${Math.floor((100 * done) / total)}% done${time}.`);
  };
}
