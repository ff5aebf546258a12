// What the curves make of a shared setting, so that no control shows a value that no run uses.
import { VIEW_READS } from '../../io/links/view-keys.ts';
import { fixedBy, isProblemFile } from '../../run/own/user-data.ts';
import { fitted } from '../../run/settings/ranges.ts';
import type { SettingName } from '../../run/settings/settings.ts';
import { type Experiment, type RunSpec, specOf, whyIgnored } from '../../run/spec.ts';
import { sceneEntryOf } from '../state/scene-entry.ts';
import type { LabState } from '../state/store.ts';

export interface Usage {
  /** The value that the runs use. If no run reads the setting, this is the value that one would use. */
  readonly value: unknown;
  readonly used: boolean;
  /** The user's file decides the value, so the control is disabled. */
  readonly fixed: boolean;
  /** Why the control has no effect just now. */
  readonly idle: string | null;
}

const rounded = (value: unknown): unknown =>
  typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;

let last: (Experiment & { readonly specs: readonly RunSpec[] }) | undefined;

/** The spec of each curve. The last answer is cached, because every control asks at every step of a drag. */
export function specsOf({ settings, curves, file }: Experiment): readonly RunSpec[] {
  if (last?.settings !== settings || last.curves !== curves || last.file !== file)
    last = { settings, curves, file, specs: curves.map((curve) => specOf({ settings, file }, curve)) };
  return last.specs;
}

function isReadByView(name: SettingName, state: LabState): boolean {
  const shown = sceneEntryOf(state)?.scene.panels.map(({ show }) => show) ?? [state.view.tab];
  return shown.some((id) => VIEW_READS[id]?.includes(name));
}

export function usageOf(name: SettingName, experiment: LabState): Usage {
  if (isReadByView(name, experiment)) return { value: experiment.settings[name], used: true, fixed: false, idle: null };
  const { curves, file } = experiment;
  const settings = fitted(experiment.settings);
  const specs = specsOf(experiment);
  const reasons = specs.map((spec, i) => whyIgnored(name, spec) ?? (name in curves[i].overrides ? 'override' : null));
  if (file && reasons.includes('file')) {
    const fixed = fixedBy(file);
    const idle = isProblemFile(file) ? 'Fixed by the problem file' : 'Fixed by your data';
    return {
      value: rounded((name in fixed ? specs[0].settings : settings)[name]),
      used: name in fixed,
      fixed: true,
      idle,
    };
  }
  const taken = specs.filter((_, i) => reasons[i] === null).map((spec) => spec.settings[name]);
  if (taken.includes(settings[name])) return { value: settings[name], used: true, fixed: false, idle: null };
  if (taken.length > 0) return { value: taken[0], used: true, fixed: false, idle: 'This problem allows no other' };
  const idle = reasons.includes('override')
    ? 'The curves that read this set their own'
    : reasons.includes('problem')
      ? 'This problem does not read it'
      : 'No chosen solver reads this';
  return { value: settings[name], used: false, fixed: false, idle };
}
