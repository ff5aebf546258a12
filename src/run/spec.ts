import type { MatrixKind } from '../model/operators/matrix-kind.ts';
import { kindOf } from '../model/problem.ts';
import { pixelsWithin } from '../model/pictures/picture.ts';
import { PRIORS } from '../model/priors/registry.ts';
import { SHAPES } from '../model/spectra/shapes.ts';
import { REFERENCE, type SolverId, SOLVERS, solvesLasso } from '../solvers/registry.ts';
import { decidedBy, fixedBy, ownDataOf, type UserData } from './own/user-data.ts';
import { fitted } from './settings/ranges.ts';
import { DEFAULT_SETTINGS, SETTING_NAMES, type SettingName, type Settings } from './settings/settings.ts';

/** One entry of a link's `solvers`: a solver, and the settings in which it differs from the shared ones. */
export interface Curve {
  readonly solver: SolverId;
  readonly overrides: Partial<Settings>;
}

export interface Experiment {
  readonly settings: Settings;
  readonly curves: readonly Curve[];
  /** A problem file, or the user's own matrix or vectors. They replace what the settings would draw. */
  readonly file?: UserData;
}

/** All that one run depends on. Settings that it does not read have their defaults, so equal runs have equal specs. */
export interface RunSpec {
  readonly solver: SolverId;
  readonly settings: Settings;
  readonly file?: UserData;
  /** Asks for a quick stand-in for this run: see preview/plan.ts. */
  readonly preview?: true;
  /** Asks for the LASSO's solution that this solver aims at, in place of its iterations. */
  readonly solution?: true;
}

export const DEFAULT_CURVES: readonly Curve[] = (['gd', 'oa', 'oamp'] as const).map((solver) => ({
  solver,
  overrides: {},
}));

export function matrixOf({ settings, file }: Pick<RunSpec, 'settings' | 'file'>): MatrixKind {
  return kindOf(settings, ownDataOf(file));
}

/** Why a run with this solver would ignore a setting, or null when it reads it. */
export function whyIgnored(
  name: SettingName,
  { solver, settings, file }: RunSpec,
): 'file' | 'problem' | 'solver' | null {
  const reads: readonly string[] = SOLVERS[solver].reads;
  const estimates = reads.includes('eig') && settings.eig === 'estimated';
  const matrix = matrixOf({ settings, file });
  const shaped = matrix.reads.includes('spectrum');
  const ofProblem: Partial<Record<SettingName, boolean>> = {
    kappa: shaped && SHAPES[settings.spectrum].readsKappa,
    spectrum: shaped,
    values: shaped && settings.spectrum === 'custom',
    corr: matrix.reads.includes('corr'),
    blur: matrix.reads.includes('blur'),
    mu: PRIORS[settings.prior].readsMu && settings.signal !== 'phantom',
    delta: true,
    snr: true,
    n: true,
    field: true,
    prior: true,
    signal: true,
    matrix: true,
    mix: true,
    seed: true,
    trials: true,
  };
  if (name === 'T' || name === 'vectors' || (name === 'seed' && estimates)) return null;
  // ISTA and FISTA read α only to choose λ.
  if (name === 'alpha' && reads.includes('lambda') && settings.lambda !== 'auto') return 'solver';
  // In the Lanczos basis each ω is a single term.
  if (name === 'sum' && settings.basis === 'lanczos') return 'solver';
  if (name in ofProblem) return decidedBy(file, name) ? 'file' : ofProblem[name] ? null : 'problem';
  const bounds = estimates && (SOLVERS[solver].needsBound?.(settings.basis) ?? true);
  return (name === 'tau' ? bounds : reads.includes(name)) ? null : 'solver';
}

/** The run of a curve's first trial. */
export function specOf(
  { settings: shared, file }: Pick<Experiment, 'settings' | 'file'>,
  { solver, overrides }: Curve,
): RunSpec {
  const merged = fitted({ ...fitted(shared), ...overrides });
  if (PRIORS[merged.prior].needsComplex) merged.field = 'complex';
  if (!matrixOf({ settings: merged, file }).offers.includes('spectrum')) merged.eig = 'estimated';
  const ignored = SETTING_NAMES.filter((name) => whyIgnored(name, { solver, settings: merged, file }));
  const settings = { ...merged, ...Object.fromEntries(ignored.map((name) => [name, DEFAULT_SETTINGS[name]])) };
  const fixed = fixedBy(file);
  const pictured = (fixed.signal ?? settings.signal) === 'phantom';
  const implied = pictured && ({ prior: 'learned', mu: DEFAULT_SETTINGS.mu, n: pixelsWithin(settings.n) } as const);
  // A prior can be learned whatever a problem file says that it is.
  const learned = PRIORS[merged.prior].learns && { prior: merged.prior };
  return { solver, settings: { ...settings, ...implied, ...fixed, ...learned }, file };
}

/** The curve without the overrides that `isDropped` picks, so that it takes the shared values of those settings. */
export function withoutOverrides({ solver, overrides }: Curve, isDropped: (name: SettingName) => boolean): Curve {
  const kept = Object.entries(overrides).filter(([name]) => !isDropped(name as SettingName));
  return { solver, overrides: Object.fromEntries(kept) };
}

/** Splits a spec of several trials into one spec for each seed. */
export function trialsOf(spec: RunSpec): RunSpec[] {
  const { seed, trials } = spec.settings;
  return Array.from({ length: trials }, (_, i) => ({
    ...spec,
    settings: { ...spec.settings, seed: (seed + i) % 2 ** 32, trials: 1 },
  }));
}

/** OAMP on the same problem, with no vector rounded. Runs on one problem share it. */
export function oampOf(spec: RunSpec): RunSpec {
  return specOf(spec, { solver: REFERENCE, overrides: { vectors: 'fp64' } });
}

/** The most steps that are spent on finding the LASSO's solution. */
const SOLUTION_STEPS = 2000;

/** The run whose final MSE this one is measured against: the LASSO's solution for its solvers, and otherwise OAMP. */
export function referenceOf(spec: RunSpec): RunSpec {
  if (!solvesLasso(spec.solver)) return oampOf(spec);
  // ISTA and FISTA share a solution.
  const solver = SOLVERS[spec.solver].reads.includes('lambda') ? 'fista' : spec.solver;
  const overrides = { T: SOLUTION_STEPS, vectors: 'fp64', eig: 'known', onsager: true } as const;
  return { ...specOf(spec, { solver, overrides }), solution: true };
}

/** The solver at whose fixed point this one aims: itself, or else OAMP. */
export function goalOf(solver: SolverId): SolverId {
  return SOLVERS[solver].transfer ? solver : REFERENCE;
}

export function isConstellation({ prior, field, mu }: Settings): boolean {
  return Boolean(PRIORS[prior].create(field, mu).levels);
}

export function sumsTraces(solver: SolverId): boolean {
  return Boolean(SOLVERS[solver].basis) || SOLVERS[solver].reads.includes('basis');
}

/** The basis in which a run sums the traces of its polynomials; null if it sums none. */
export function basisOf({ solver, settings }: RunSpec): Settings['basis'] | null {
  return sumsTraces(solver) ? (SOLVERS[solver].basis ?? settings.basis) : null;
}
