import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Claim, Evidence } from '../../teaching/evidence.ts';
import type { PaperFigure } from '../../teaching/figures/figure.ts';
import type { Lesson, LessonStep, Prediction } from '../../teaching/lessons/lesson.ts';
import { LESSONS } from '../../teaching/lessons/registry.ts';
import { figureOf, lessonOf } from '../../teaching/presets.ts';
import { awaitsPrediction, openPreset, predict, stepKey, useLab } from '../state/store.ts';
import { Rich } from '../widgets/Rich.tsx';
import { Tex } from '../widgets/Tex.tsx';
import { goToNeighbour, leaveGuide, neighbour, presetOf } from './navigation.ts';
import { type Gathered, useEvidence } from './use-evidence.ts';

function Frame({
  place,
  title,
  noun,
  children,
}: {
  place: string;
  title: string;
  noun: string;
  children: ReactNode;
}): ReactElement {
  const view = useLab((state) => state.view);
  return (
    <section
      data-guide
      aria-label={noun === 'step' ? 'Lesson' : 'Paper figure'}
      className="card shrink-0 border-l-4 border-l-accent px-3 pt-1.5 pb-2.5"
    >
      <div className="flex flex-wrap items-center gap-x-2">
        <h2 className="text-base font-semibold max-sm:flex-1 max-sm:leading-5">
          <Rich>{title}</Rich>
        </h2>
        <p className="mr-auto text-xs text-soft max-sm:order-last max-sm:basis-full">{place}</p>
        <div className="flex gap-1">
          <button
            type="button"
            className="button small"
            aria-label={`Previous ${noun}`}
            disabled={!neighbour(view, -1)}
            onClick={() => goToNeighbour(-1)}
          >
            <ChevronLeft aria-hidden />
          </button>
          <button
            type="button"
            className="button small primary"
            aria-label={`Next ${noun}`}
            disabled={!neighbour(view, 1)}
            onClick={() => goToNeighbour(1)}
          >
            Next <ChevronRight aria-hidden />
          </button>
          <button type="button" className="button small" aria-label={`Leave this ${noun}`} onClick={leaveGuide}>
            <X aria-hidden />
          </button>
        </div>
      </div>
      <div className="mt-1 grid gap-x-5 gap-y-2 leading-5 wide:grid-cols-2 present:gap-x-3 present:text-[0.8125rem] present:leading-4.5">
        {children}
      </div>
    </section>
  );
}

function RunFinding({
  claim,
  gathered,
  preface = '',
}: {
  claim: Claim;
  gathered: Gathered;
  preface?: string;
}): ReactElement {
  const { evidence, changed, halted } = gathered;
  const finding = evidence && claim.check(evidence);
  const waiting =
    changed === 'curves' ? 'The curves have been changed.' : halted ? 'A run did not finish.' : 'Solving…';
  return (
    <p
      role="status"
      data-finding={finding ? (finding.holds ? 'holds' : 'differs') : 'none'}
      className="min-h-10 rounded-lg bg-tint px-2.5 py-1.5"
    >
      <strong className="font-semibold">{preface}This run: </strong>
      <Rich>{finding?.text ?? waiting}</Rich>
      {changed !== 'nothing' && (
        <>
          {' '}
          <button
            type="button"
            className="text-accent underline"
            onClick={() => openPreset(presetOf(useLab.getState().view) ?? '')}
          >
            Restore the settings
          </button>
        </>
      )}
    </p>
  );
}

/** Takes the place of the charts until it is answered. */
export function Question({ prediction: { question, options } }: { prediction: Prediction }): ReactElement {
  return (
    <section
      aria-label="Prediction"
      className="card flex min-h-64 flex-1 flex-col items-center justify-center gap-4 p-6 text-center"
    >
      <p className="text-xs font-semibold tracking-wider text-soft uppercase">Predict before it runs</p>
      <h2 className="max-w-2xl text-xl font-semibold text-balance">
        <Rich>{question}</Rich>
      </h2>
      <div className="flex flex-wrap justify-center gap-2">
        {options.map((option, i) => (
          <button
            key={option}
            type="button"
            className="rounded-xl border border-line px-4 py-2.5 text-base font-medium hover:border-accent hover:bg-tint"
            onClick={() => predict(i)}
          >
            <Rich>{option}</Rich>
          </button>
        ))}
      </div>
      <button type="button" className="button text-soft" onClick={() => predict(-1)}>
        Just run it
      </button>
    </section>
  );
}

function verdict(prediction: Prediction | undefined, chosen: number | undefined, evidence: Evidence | null): string {
  if (!prediction || !evidence || chosen === undefined || chosen < 0) return '';
  return prediction.answer(evidence) === chosen ? 'As you predicted. ' : 'Not what you predicted. ';
}

function LessonCard({ lesson, step }: { lesson: Lesson; step: LessonStep }): ReactElement {
  const held = useLab(awaitsPrediction);
  const chosen = useLab(({ predictions, view }) => predictions[stepKey(view)]);
  const gathered = useEvidence(step, held);
  const place = `Lesson ${LESSONS.indexOf(lesson) + 1}: ${lesson.title} · ${lesson.steps.indexOf(step) + 1} of ${lesson.steps.length}`;
  return (
    <Frame place={place} title={step.title} noun="step">
      <p>
        <Rich>{step.text}</Rich>{' '}
        {!held && (
          <button
            type="button"
            className="text-accent underline wide:hidden"
            onClick={() => document.querySelector('.pointed')?.scrollIntoView({ block: 'nearest' })}
          >
            Show me
          </button>
        )}
      </p>
      <div className="flex min-w-0 flex-col gap-1.5">
        <p className="min-h-6">
          <Tex>{step.formula}</Tex>
        </p>
        {!held && (
          <RunFinding
            claim={step}
            gathered={gathered}
            preface={gathered.changed === 'nothing' ? verdict(step.prediction, chosen, gathered.evidence) : ''}
          />
        )}
      </div>
    </Frame>
  );
}

function FigureCard({ figure }: { figure: PaperFigure }): ReactElement {
  const gathered = useEvidence(figure, false);
  return (
    <Frame place="Computed live" title={`${figure.name}: ${figure.title}`} noun="figure">
      <p className="py-1.5">
        <strong className="font-semibold">The paper: </strong>
        <Rich>{figure.paper}</Rich>
        {figure.note && (
          <span className="mt-1 block text-xs text-soft">
            <Rich>{figure.note}</Rich>
          </span>
        )}
      </p>
      <RunFinding claim={figure} gathered={gathered} />
    </Frame>
  );
}

/** The text of the open lesson or figure, with what this run found. */
export function Guide(): ReactElement | null {
  const view = useLab((state) => state.view);
  const [lesson, figure] = [lessonOf(view), figureOf(view)];
  return lesson ? <LessonCard {...lesson} /> : figure ? <FigureCard figure={figure} /> : null;
}
