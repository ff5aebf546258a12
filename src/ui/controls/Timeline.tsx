import { ChevronLeft, ChevronRight, Pause, Pin, Play, SkipBack, SkipForward } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { missingFromLink, writeLink } from '../../io/links/link.ts';
import { setView, useLab, warn } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Slider } from './Slider.tsx';
import { StopButton } from '../status/StopButton.tsx';
import { currentIteration, goToIteration, lastIteration, stepTime } from '../state/time.ts';

/** A short run plays a few iterations a second, and a long one takes about this long. */
const PLAY_SECONDS = 15;
const SLOWEST_RATE = 3;

function usePlayback(playing: boolean, last: number): void {
  useEffect(() => {
    if (!playing) return;
    const rate = Math.max(SLOWEST_RATE, last / PLAY_SECONDS);
    const framesASecond = matchMedia('(prefers-reduced-motion: reduce)').matches ? 1 : 15;
    const stride = Math.ceil(rate / framesASecond);
    const timer = setInterval(
      () => {
        const next = currentIteration(useLab.getState()) + stride;
        goToIteration(next);
        if (next >= last) useLab.setState({ playing: false });
      },
      (1000 * stride) / rate,
    );
    return () => clearInterval(timer);
  }, [playing, last]);
}

function togglePin(): void {
  const state = useLab.getState();
  if (state.view.pin) return setView({ pin: '' });
  const missing = missingFromLink(state);
  if (missing)
    return warn(`A pinned run is kept as a link, which cannot carry ${missing}. Add a curve with overrides instead.`);
  setView({ pin: writeLink({ settings: state.settings, curves: state.curves }) });
}

function jump(iteration: number): void {
  useLab.setState({ playing: false });
  goToIteration(iteration);
}

/** The controls that choose the iteration on show. A `plain` time line has only the slider, play and the two steps. */
export function Timeline({ plain, children }: { plain?: boolean; children?: ReactNode }): ReactElement {
  const t = useLab(currentIteration);
  const last = useLab(lastIteration);
  const playing = useLab((state) => state.playing);
  const pinned = useLab(({ view }) => view.pin !== '');
  usePlayback(playing, last);

  function togglePlay(): void {
    if (!playing && t >= last) goToIteration(1);
    useLab.setState({ playing: !playing });
  }

  return (
    <div
      role="group"
      aria-label="Time line"
      className="card flex shrink-0 items-center gap-x-1.5 px-1.5 py-1 text-sm sm:gap-x-3 print:hidden"
    >
      <div className="flex">
        {!plain && (
          <Button icon={SkipBack} label="First iteration" className="small max-sm:hidden" onClick={() => jump(1)} />
        )}
        <Button icon={ChevronLeft} label="Step back" className="small" onClick={() => stepTime(-1)} />
        <Button
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          className="small primary"
          onClick={togglePlay}
        />
        <Button icon={ChevronRight} label="Step forward" className="small" onClick={() => stepTime(1)} />
        {!plain && (
          <Button
            icon={SkipForward}
            label="Last iteration"
            className="small max-sm:hidden"
            onClick={() => jump(last)}
          />
        )}
      </div>
      <div className="min-w-0 flex-1">
        <Slider
          name="Iteration"
          position={t - 1}
          last={last - 1}
          valueText={`${t} of ${last}`}
          onChange={(position) => jump(position + 1)}
        />
      </div>
      <span className="mr-auto w-[4em] font-medium whitespace-nowrap tabular-nums">t = {t}</span>
      {!plain && <StopButton />}
      {children}
      {!plain && (
        <Button
          icon={Pin}
          className="small outlined"
          aria-pressed={pinned}
          title="Keep these curves in grey, to compare with the next"
          onClick={togglePin}
        >
          <span className="max-sm:sr-only">Pin</span>
        </Button>
      )}
    </div>
  );
}
