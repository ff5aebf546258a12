import {
  choiceKey,
  defaultsOf,
  type Key,
  numberKey,
  subsetKey,
  switchKey,
  type Values,
} from '../../run/settings/keys.ts';
import { SWEEP_KEYS } from '../../run/sweep/keys.ts';
import { decimalKey } from './decimal-key.ts';
import { zoomKey } from './zoom-key.ts';

export const MAX_CURVES = 16;
const MAX_PIN_LENGTH = 16000;

/** One line for each folder of src/ui/views that has a panel, in the menu's order. */
export const TABS = {
  overflow: 'Overflow',
  cancellation: 'Cancellation',
  signal: 'Signal',
  map: 'Map',
  sweep: 'Sweep',
  diagram: 'Diagram',
  denoiser: 'Denoiser',
  error: 'Error',
  prior: 'Prior',
  transfer: 'Transfer',
  phase: 'Phase diagram',
  potential: 'Potential',
  spectrum: 'Spectrum',
  gain: 'Gain',
  extrinsic: 'Extrinsic step',
  memory: 'Memory',
  factors: 'Factors',
  bits: 'Bits',
  numbers: 'Number line',
  formulas: 'Formulas',
  subtraction: 'Subtraction',
  polynomial: 'Polynomial',
  equations: 'Equations',
} as const;

/** The settings that a view reads for itself, whatever the solvers do. */
export const VIEW_READS: Readonly<Record<string, readonly string[] | undefined>> = {
  numbers: ['precision'],
  formulas: ['precision'],
  subtraction: ['precision'],
  polynomial: ['precision'],
};

export const MAP_AXES = { kappa: 'κ', snr: 'SNR', delta: 'δ', mu: 'μ', bits: 'Significand bits' } as const;

export const CONTROLS = [
  'kappa',
  'delta',
  'snr',
  'mu',
  'L',
  'I',
  'precision',
  'solvers',
  'memory',
  'n',
  'T',
  'basis',
  'eig',
  'onsager',
  'seed',
  'trials',
  'prior',
  'corr',
  'blur',
  'mix',
  'sum',
  'vectors',
] as const;

/** The id of a lesson or figure. The page says so when it has none of that name. */
function idKey(name: string, hint: string): Key<string> {
  return {
    name,
    hint,
    default: '',
    allowed: 'a name of letters, digits and hyphens',
    read: (text, fallback) =>
      /^[a-z\d-]{0,40}$/i.test(text) ? { value: text.toLowerCase() } : { value: fallback, fault: 'is not a name' },
    write: (value) => value,
  };
}

const pin: Key<string> = {
  name: 'Pinned run',
  hint: 'Drawn in grey behind the current one',
  default: '',
  allowed: 'a percent-encoded query',
  read: (text, fallback) =>
    text.length <= MAX_PIN_LENGTH ? { value: text } : { value: fallback, fault: 'is too long' },
  write: encodeURIComponent,
};

/** As the value of `deck`, it opens the editor on the deck that this browser keeps. No packed deck starts so. */
export const EDITING = 'edit';

const deck: Key<string> = {
  name: 'Deck',
  hint: 'A lecturer’s own scenes, of which step names one',
  default: '',
  allowed: `a packed deck, or ${EDITING} for the editor`,
  // Mail programs break long lines.
  read: (text) => ({ value: text.replace(/\s+/g, '') }),
  write: (value) => value,
};

/** The value of `step` for a lesson's last page, which a link writes as `recap`. */
export const RECAP = 0;

const stepNumber = numberKey({
  name: 'Lesson step',
  hint: 'A lesson’s step keeps its number wherever it is shown, and recap is its last page. Or a deck’s scene, counted from 1',
  min: 1,
  max: 99,
  default: 1,
  kind: 'whole',
});

const step: typeof stepNumber = {
  ...stepNumber,
  allowed: `recap, or ${stepNumber.allowed}`,
  read: (text, fallback) => (text.toLowerCase() === 'recap' ? { value: RECAP } : stepNumber.read(text, fallback)),
  write: (value) => (value === RECAP ? 'recap' : stepNumber.write(value)),
};

const mapSize = numberKey({
  symbol: 'N',
  name: 'Map size',
  hint: 'The N of each of the map’s runs; lab shows the behaviour at the lab’s own N',
  min: 64,
  max: 16384,
  default: 0,
  kind: 'power of two',
  logarithmic: true,
});

/** 0 stands for `lab`. */
const mapn: typeof mapSize = {
  ...mapSize,
  allowed: `lab, or ${mapSize.allowed}`,
  read: (text, fallback) => (text.toLowerCase() === 'lab' ? { value: 0 } : mapSize.read(text, fallback)),
  write: (value) => (value ? mapSize.write(value) : 'lab'),
};

/** What is shown of a run. None of it changes the numbers. */
// prettier-ignore
export const VIEW = {
  x: choiceKey({ name: 'MSE against', hint: 'The horizontal axis', labels: { iterations: 'Iterations', matvecs: 'Matvecs', runtime: 'Runtime' }, default: 'iterations' }),
  tab: choiceKey({ name: 'View', hint: 'The panel beside the MSE chart', labels: TABS, default: 'overflow' }),
  large: choiceKey({ name: 'Enlarged', hint: 'The panel that has the whole stage', labels: { none: 'Neither', mse: 'The MSE chart', view: 'The view' }, default: 'none' }),
  at: numberKey({ name: 'Iteration', hint: 'The time line’s position; 0 follows the run', min: 0, max: 2000, default: 0, kind: 'whole' }),
  focus: numberKey({ name: 'Chosen curve', hint: 'Which curve the panel explains; 0 is the first that suits it', min: 0, max: MAX_CURVES, default: 0, kind: 'whole' }),
  k: numberKey({ name: 'Opened sum', hint: 'Opens ω at this k and the time line’s t; 0 is none', min: 0, max: 2000, default: 0, kind: 'whole' }),
  sumbasis: choiceKey({ name: 'Basis of the sum', hint: 'The basis in which the opened sum is written', labels: { own: 'The curve’s own', power: 'Power', chebyshev: 'Chebyshev', lanczos: 'Lanczos' }, default: 'own' }),
  picture: choiceKey({ name: 'Pictures', hint: 'What the signal view shows of a picture. Noise is the error of the denoiser’s input', labels: { estimate: 'Picture', error: 'Error', wavelets: 'Wavelets', noise: 'Noise' }, default: 'estimate' }),
  se: switchKey({ name: 'State evolution', hint: 'Dotted over every solver’s curve', default: false }),
  goal: switchKey({ name: 'Goal', hint: 'OAMP’s state evolution, or the LASSO’s solution, as a dotted line', default: true }),
  stat: choiceKey({ name: 'Average', hint: 'Of several trials', labels: { median: 'Median', mean: 'Mean' }, default: 'median' }),
  heat: choiceKey({ name: 'Heatmap', hint: 'What the cancellation heatmap shows', labels: { factor: 'Factor', error: 'Error', bound: 'Bound' }, default: 'factor' }),
  compare: switchKey({ name: 'Both bases', hint: 'Two heatmaps on one colour scale', default: false }),
  bases: choiceKey({ name: 'Bases compared', hint: 'Which two, when compare is on', labels: { 'power-chebyshev': 'Power, Chebyshev', 'power-lanczos': 'Power, Lanczos', 'chebyshev-lanczos': 'Chebyshev, Lanczos' }, default: 'power-chebyshev' }),
  part: choiceKey({ name: 'Lit part', hint: 'The part of the diagram that is lit, with its terms', labels: { none: 'None', x: 'Signal', y: 'Measurements', linear: 'Linear stage', input: 'Noisy input', denoiser: 'Denoiser', output: 'Estimate', correction: 'Extrinsic step', damping: 'Damping', memory: 'Onsager term or memory' }, default: 'none' }),
  wires: choiceKey({ name: 'On the wires', hint: 'The diagram’s vectors, or histograms of their errors', labels: { entries: 'Vectors', errors: 'Errors' }, default: 'entries' }),
  runs: switchKey({ name: 'Real runs', hint: 'Lays a grid of runs of the chosen curve over the phase diagram', default: false }),
  algebra: switchKey({ name: 'Equations', hint: 'Under the diagram', default: true }),
  stretch: choiceKey({ name: 'Part of the line', hint: 'What the number line shows', labels: { middle: 'From 0 to 4', ends: 'Both ends' }, default: 'middle' }),
  point: numberKey({ name: 'Real number x', hint: 'The number that is rounded on the number line', min: 0, max: 4, default: 2.65, step: 0.01 }),
  formula: choiceKey({ name: 'Formula', hint: 'The computation whose methods are compared', labels: { rounding: 'Storing a number', quadratic: 'Small root of a quadratic', variance: 'Variance', norm: 'Euclidean norm', 'long-sum': 'Long sum', 'cancelling-sum': 'Cancelling sum' }, default: 'quadratic' }),
  minuend: decimalKey({ name: 'First number', hint: 'What the subtraction starts from', default: '3.1415929203539823009' }),
  subtrahend: decimalKey({ name: 'Second number', hint: 'What it takes away', default: '3.1415926535897932385' }),
  degree: numberKey({ name: 'Degree', hint: 'Of the polynomial, and its number of terms', min: 1, max: 100, default: 24, kind: 'whole' }),
  sides: choiceKey({ name: 'Built from', hint: 'The bases in which the polynomial is shown', labels: { power: 'Powers', chebyshev: 'Chebyshev', both: 'Both' }, default: 'both' }),
  pin,
  zoom: zoomKey,
  mapx: choiceKey({ name: 'Across', hint: 'The map’s horizontal parameter', labels: MAP_AXES, default: 'kappa' }),
  mapy: choiceKey({ name: 'Up', hint: 'The map’s vertical parameter', labels: MAP_AXES, default: 'snr' }),
  mapshow: choiceKey({ name: 'Map of', hint: 'What the map’s colours show', labels: { mse: 'Final MSE', matvecs: 'Matvecs to converge', winner: 'Which wins', breaks: 'Where it breaks' }, default: 'mse' }),
  mapn,
  ...SWEEP_KEYS,
  figure: idKey('Paper figure', 'Shows that figure’s caption: 1, 2a, 2b, 3a, 3b, 4, 5a, 5b, 6, 7 or beyond'),
  lesson: idKey('Lesson', 'Shows that lesson’s text'),
  deck,
  step,
  theme: choiceKey({ name: 'Theme', hint: 'Projectors wash out the dark one', labels: { light: 'Light', dark: 'Dark' }, default: 'light' }),
  present: switchKey({ name: 'Presenter mode', hint: 'Large type and thick lines', default: false }),
  embed: switchKey({ name: 'Embed mode', hint: 'Only the chosen panels and sliders, for an iframe', default: false }),
  panels: subsetKey({ name: 'Embedded panels', hint: 'What embed mode shows', options: ['story', 'mse', 'view', 'timeline', 'table'], default: ['story', 'mse', 'view'] }),
  sliders: subsetKey({ name: 'Embedded controls', hint: 'Which controls embed mode offers', options: CONTROLS, default: ['kappa'] }),
};

export type View = Values<typeof VIEW>;
export type TabId = View['tab'];
export type MapAxis = View['mapx'];

export const DEFAULT_VIEW: View = defaultsOf(VIEW);
