// What a scene asks before it shows its run: a lesson's prediction, or a lecturer's own question.
import { type LinkState, parseLink } from '../io/links/link.ts';
import type { Evidence } from './evidence.ts';
import { isBuiltIn, type Prediction, type Question, type Scene } from './scene.ts';

/** A prediction without its answer. */
export type Asked = Pick<Prediction, 'question' | 'options' | 'setup'>;

export interface Answer {
  readonly option: number;
  readonly why: string;
}

/** What a question lacks before it can be asked, or null. A deck keeps one that is still being written. */
export function missingFromQuestion({ text, options, answer }: Question): string | null {
  if (!text.trim()) return 'its text';
  if (options.filter((option) => option.trim()).length < 2) return 'at least two options';
  return options[answer]?.trim() ? null : 'an option marked as the right one';
}

function ownQuestion({ question }: Scene): Question | undefined {
  return question && !missingFromQuestion(question) ? question : undefined;
}

/** The lecturer's own question takes the place of the prediction of a copied step. */
export function askedBy(scene: Scene): Asked | undefined {
  const own = ownQuestion(scene);
  if (!own) return isBuiltIn(scene) ? scene.prediction : undefined;
  const { text, options, iterations = 1 } = own;
  return { question: text, options, setup: iterations > 0 ? { link: `T=${iterations}` } : { link: '', panels: [] } };
}

/** Undefined where the scene asks nothing, or where its answer comes from a run and there is none. */
export function answerOf(scene: Scene, evidence: Evidence | null): Answer | undefined {
  const own = ownQuestion(scene);
  if (own) return { option: own.answer, why: own.why ?? '' };
  const prediction = isBuiltIn(scene) && scene.prediction;
  if (!prediction || !evidence) return undefined;
  return { option: prediction.answer(evidence), why: prediction.why(evidence) };
}

/** The run that is drawn while the question is open. */
export function setupOf({ setup }: Asked, state: LinkState): LinkState {
  const { settings, curves, view } = parseLink(setup?.link ?? 'T=1', state);
  return { settings, curves, view };
}
