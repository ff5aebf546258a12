import { parseLink } from '../../io/links/link.ts';
import type { Evidence } from '../evidence.ts';
import type { BuiltInScene, Moment } from '../scene.ts';
import type { SourceId } from '../sources.ts';
import { describeEnd } from './findings.ts';

/** A step as it is written. `says` and `holds` are asked only when every run has at least one estimate. */
interface Draft extends Omit<BuiltInScene, 'check' | 'follow'> {
  /** Its `step` in a link, which never changes. A new step takes the lesson's next number, wherever it stands. */
  readonly number: number;
  readonly brief: string;
  /** What the run shows at this moment. It must be true wherever the controls are. */
  says(evidence: Evidence, moment: Moment): string;
  /** Whether the run bears the text out, at the moment at which the step opens. */
  holds(evidence: Evidence, moment: Moment): boolean;
}

export interface Step extends BuiltInScene {
  readonly number: number;
}

export interface Exercise {
  readonly question: string;
  /** The worked answer, which opens on request. */
  readonly answer: string;
}

/** What a lesson's last page holds. Its prose is written as a scene's is. */
export interface Ending {
  /** The lesson's main points, a sentence or two each. */
  readonly recap: readonly string[];
  readonly exercises: readonly Exercise[];
  readonly sources: readonly SourceId[];
}

export interface Lesson extends Ending {
  readonly id: string;
  readonly title: string;
  /** In the order in which they are shown. The first is number 1, since a link may leave that out. */
  readonly steps: readonly Step[];
}

export function openingOf(link: string): Moment {
  const { settings, view } = parseLink(link);
  return { t: view.at || settings.T, view };
}

function nothingToShow({ results, ...needs }: Evidence): string | null {
  const perCurve = [needs.inspect, needs.denoising, needs.cancellation, needs.storedTraces];
  const empty = results.find(({ mse }, i) => mse.length === 0 || perCurve.some((items) => items[i]?.length === 0));
  return empty ? `${describeEnd(empty)}, which leaves nothing to measure here.` : null;
}

function stepOf({ says, holds, ...scene }: Draft): Step {
  const follow = (evidence: Evidence, moment: Moment): string => nothingToShow(evidence) ?? says(evidence, moment);
  return {
    ...scene,
    follow,
    check(evidence) {
      const opening = openingOf(scene.link);
      return { text: follow(evidence, opening), holds: !nothingToShow(evidence) && holds(evidence, opening) };
    },
  };
}

export function lesson(id: string, title: string, drafts: readonly Draft[], ending: Ending): Lesson {
  return { id, title, steps: drafts.map(stepOf), ...ending };
}
