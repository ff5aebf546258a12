import { secondsText } from '../run/text.ts';
import { tell } from './output.ts';

/** In a terminal it rewrites the last line at each per cent. A log gets a line at each tenth. */
export function progressMeter(total: number, label = '', start = performance.now()): (done: number) => void {
  const { isTTY } = process.stderr;
  let shown = 0;
  return (done) => {
    const step = Math.floor(((isTTY ? 100 : 10) * done) / total);
    if (step === shown) return;
    shown = step;
    const seconds = (performance.now() - start) / 1000;
    const time =
      done < total ? `, about ${secondsText(seconds * (total / done - 1))} left` : ` in ${secondsText(seconds)}`;
    if (isTTY) process.stderr.write('\x1b[A\x1b[K');
    tell(`${label}${Math.floor((100 * done) / total)}% done${time}.`);
  };
}
