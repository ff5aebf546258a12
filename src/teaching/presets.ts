import { FIGURE_SCENES } from './figures/registry.ts';
import { LESSONS } from './lessons/registry.ts';
import type { BuiltInScene } from './scene.ts';
import { pairsOf } from '../io/links/link-text.ts';
import { DEFAULT_STATE, type Fault, type LinkState, type ParsedLink, parseLink } from '../io/links/link.ts';
import type { View } from '../io/links/view-keys.ts';

function presetOf({ lesson, step, figure }: View): BuiltInScene | undefined {
  return lesson
    ? LESSONS.find(({ id }) => id === lesson)?.steps[step - 1]
    : FIGURE_SCENES.find(({ id }) => id === figure);
}

/** Replaces a lesson, step or figure that does not exist. */
function existing(view: View, faults: Fault[]): Pick<View, 'lesson' | 'step' | 'figure'> {
  const known = (key: 'lesson' | 'figure', all: readonly { id: string }[]): string => {
    if (view[key] === '' || all.some(({ id }) => id === view[key])) return view[key];
    faults.push({
      problem: `${key}: "${view[key]}" is not known. Allowed: ${all.map(({ id }) => id).join(', ')}.`,
      remedy: 'Using none.',
    });
    return '';
  };
  const steps = LESSONS.find(({ id }) => id === view.lesson)?.steps.length ?? Infinity;
  if (view.step > steps)
    faults.push({
      problem: `step: "${view.step}" is out of range. Allowed: 1 to ${steps}.`,
      remedy: `Using ${steps}.`,
    });
  return { lesson: known('lesson', LESSONS), figure: known('figure', FIGURE_SCENES), step: Math.min(view.step, steps) };
}

/** Reads a link. One that names a lesson or a figure, and no solvers, starts from that preset's settings. */
export function openLink(link: string, base: LinkState = DEFAULT_STATE): ParsedLink {
  const plain = parseLink(link, base);
  const faults: Fault[] = [];
  const place = existing(plain.view, faults);
  const view = { ...plain.view, ...place };
  const preset = pairsOf(link).some(({ name }) => name === 'solvers') ? undefined : presetOf(view);
  const parsed = preset ? parseLink(link, parseLink(preset.link, base)) : plain;
  return { ...parsed, view: { ...parsed.view, ...place }, faults: [...parsed.faults, ...faults] };
}
