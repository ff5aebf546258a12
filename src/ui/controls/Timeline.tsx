import { ChevronLeft, ChevronRight, type LucideIcon, Pause, Pin, Play, SkipBack, SkipForward } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { missingFromLink, writeLink } from '../../io/links/link.ts';
import { notify, setView, useLab } from '../state/store.ts';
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
    return notify({
      tone: 'warning',
      text: `A pinned run is kept as a link, which cannot carry ${missing}. Add a curve with overrides instead.`,
    });
  setView({ pin: writeLink({ settings: state.settings, curves: state.curves }) });
}

function jump(iteration: number): void {
  useLab.setState({ playing: false });
  goToIteration(iteration);
}

function Key({
  name,
  Icon,
  primary,
  minor,
  onPress,
}: {
  name: string;
  Icon: LucideIcon;
  primary?: boolean;
  /** A phone has no room for it. */
  minor?: boolean;
  onPress(): void;
}): ReactElement {
  return (
    <button
      type="button"
      className={`button small ${primary ? 'primary' : ''} ${minor ? 'max-sm:hidden' : ''}`}
      aria-label={name}
      title={name}
      onClick={onPress}
    >
      <Icon aria-hidden />
    </button>
  );
}

/** A `plain` one only plays and steps. */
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
        {!plain && <Key name="First iteration" Icon={SkipBack} minor onPress={() => jump(1)} />}
        <Key name="Step back" Icon={ChevronLeft} onPress={() => stepTime(-1)} />
        <Key name={playing ? 'Pause' : 'Play'} Icon={playing ? Pause : Play} primary onPress={togglePlay} />
        <Key name="Step forward" Icon={ChevronRight} onPress={() => stepTime(1)} />
        {!plain && <Key name="Last iteration" Icon={SkipForward} minor onPress={() => jump(last)} />}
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
        <button
          type="button"
          className="button small outlined"
          aria-pressed={pinned}
          title="Keep these curves in grey, to compare with the next"
          onClick={togglePin}
        >
          <Pin aria-hidden /> <span className="max-sm:sr-only">Pin</span>
        </button>
      )}
    </div>
  );
}
