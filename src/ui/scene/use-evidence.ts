import { useMemo } from 'react';
import { curveText } from '../../run/curve-text.ts';
import { SETTING_NAMES } from '../../run/settings/settings.ts';
import { type RunSpec, specOf } from '../../run/spec.ts';
import { type Claim, type Evidence, evidenceFrom, evidenceJobs } from '../../teaching/evidence.ts';
import type { Scene } from '../../teaching/scene.ts';
import { parseLink, writeLink } from '../../io/links/link.ts';
import { isHalted, type Jobs } from '../engine/job-table.ts';
import { PRIORITY } from '../engine/pool.ts';
import { useResultList } from '../state/use-result.ts';
import { useResults } from '../state/results.tsx';
import { useExperiment, useLab } from '../state/store.ts';
import { useShownSweep } from '../views/sweep/use-sweep.ts';

export interface EvidenceState {
  /** Null until every run that the claim needs has ended, and whenever its curves have been changed. */
  readonly evidence: Evidence | null;
  readonly changed: 'nothing' | 'settings' | 'curves';
  /** A run was stopped or refused, so no evidence is coming. */
  readonly halted: boolean;
}

/** How the run differs from the one that a scene opens with. */
export function useChanged(link: string): EvidenceState['changed'] {
  const experiment = useExperiment();
  return useMemo(() => {
    const own = parseLink(link);
    if (own.curves.map(curveText).join() !== experiment.curves.map(curveText).join()) return 'curves';
    const current = { ...experiment, settings: { ...experiment.settings, values: own.settings.values } };
    return writeLink({ settings: own.settings, curves: own.curves }) === writeLink(current) && !experiment.file
      ? 'nothing'
      : 'settings';
  }, [link, experiment]);
}

/** Whether one of the scene's own controls has left the setting that it opens with. */
export function useMoved({ link, controls }: Scene): boolean {
  const own = useMemo(() => parseLink(link).settings, [link]);
  return useLab(({ settings }) =>
    SETTING_NAMES.some((name) => controls.includes(name) && settings[name] !== own[name]),
  );
}

export function useEvidence(claim: Claim): EvidenceState {
  const shown = useResults();
  const changed = useChanged(claim.link);
  const wanted = changed !== 'curves';
  // The jobs follow the curves on show, and come back with them, so that a sentence never mixes two settings.
  const jobsOf = (specs: RunSpec[]): Jobs => (wanted ? evidenceJobs(claim, specs) : []);
  const { states, tag: results } = useResultList((other) => jobsOf(other.curves.map((curve) => specOf(other, curve))), {
    jobs: jobsOf(shown.map(({ spec }) => spec)),
    priority: () => PRIORITY.supporting,
    tag: shown,
  });
  const sweep = useShownSweep((state) => (claim.sweeps ? state.sweep : null));
  return useMemo(() => {
    const halted =
      Boolean(sweep?.trouble) ||
      results.some(({ halt, referenceHalted }) => halt || referenceHalted) ||
      states.some(isHalted);
    const ready =
      wanted &&
      !halted &&
      (!claim.sweeps || sweep?.running === false) &&
      results.every(({ settled }) => settled) &&
      states.every(({ status }) => status === 'done');
    return {
      evidence: ready
        ? evidenceFrom(
            claim,
            results,
            states.map(({ items }) => items),
            sweep?.curves ?? [],
          )
        : null,
      changed,
      halted,
    };
  }, [wanted, claim, results, states, sweep, changed]);
}
