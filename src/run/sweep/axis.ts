// Which settings can be an axis of a sweep or of the map: only those that change at least one run.
import { keyOf } from '../cache-key.ts';
import { type SettingName, SETTINGS } from '../settings/settings.ts';
import { type Experiment, specOf, whyIgnored } from '../spec.ts';

const CAUSES = {
  file: 'your data fix it',
  problem: 'this kind of matrix and signal does not depend on it',
  solver: 'none of these solvers reads it',
};

/**
 * A sentence that says why a setting cannot be an axis, or null if it can. `values` are those that the axis would take.
 * They reveal a setting that the problem overrules, as a QPSK prior overrules the field.
 */
export function whyNotAnAxis(name: SettingName, experiment: Experiment, values: readonly unknown[]): string | null {
  const causes = experiment.curves.map(({ solver, overrides }) => {
    const runAt = (value: unknown): string =>
      keyOf(specOf(experiment, { solver, overrides: { ...overrides, [name]: value } }));
    const changes = (): boolean =>
      values.length < 2 || values.slice(1).some((value) => runAt(value) !== runAt(values[0]));
    return whyIgnored(name, specOf(experiment, { solver, overrides })) ?? (changes() ? null : 'problem');
  });
  if (causes.includes(null)) return null;
  return `${SETTINGS[name].name} (${name}) changes none of these curves, because ${CAUSES[causes[0] ?? 'solver']}.`;
}
