import { ArrowRight, Printer } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Lesson } from '../../teaching/lessons/lesson.ts';
import { COURSES, LESSONS } from '../../teaching/lessons/registry.ts';
import { type Source, SOURCES } from '../../teaching/sources.ts';
import { useHandout } from '../state/handout.ts';
import { openPreset } from '../state/navigation.ts';
import { Button } from '../widgets/Button.tsx';
import { Disclosure } from './Notes.tsx';
import { Paragraphs, Prose } from './Prose.tsx';

function Citation({ source: { authors, title, venue, year, doi } }: { source: Source }): ReactElement {
  const where = [venue, year].filter(Boolean).join(', ');
  return (
    <li>
      {authors}.{' '}
      <cite>
        {doi ? (
          <a href={`https://doi.org/${doi}`} target="_blank" rel="noreferrer" className="text-accent underline">
            {title}
          </a>
        ) : (
          title
        )}
      </cite>
      . {where && `${where}.`}
    </li>
  );
}

/** A lesson's main points, exercises and sources. On paper, where nothing opens, the answers come last. */
export function Recap({ lesson, onPaper }: { lesson: Lesson; onPaper?: boolean }): ReactElement {
  const { title, recap, exercises, sources } = lesson;
  return (
    <div className="recap">
      <section>
        <h2>Recap: {title}</h2>
        <ul className="list-disc">
          {recap.map((point) => (
            <li key={point}>
              <Prose explained>{point}</Prose>
            </li>
          ))}
        </ul>
      </section>
      <section className="exercises card">
        <h3>Exercises</h3>
        <ol className="list-decimal">
          {exercises.map(({ question, answer }) => (
            <li key={question}>
              <Paragraphs of={[question]} />
              {!onPaper && (
                <Disclosure name="Answer">
                  <Paragraphs of={[answer]} />
                </Disclosure>
              )}
            </li>
          ))}
        </ol>
      </section>
      <section className="sources">
        <h3>Sources</h3>
        <ul>
          {sources.map((id) => (
            <Citation key={id} source={SOURCES[id]} />
          ))}
        </ul>
      </section>
      {onPaper && (
        <section className="sources">
          <h3>Answers</h3>
          <Paragraphs of={exercises.map(({ answer }, i) => `**${i + 1}.** ${answer}`)} />
        </section>
      )}
    </div>
  );
}

function onwardFrom(lesson: Lesson): { readonly label: string; readonly query: string } {
  const next = LESSONS[LESSONS.indexOf(lesson) + 1] as Lesson | undefined;
  if (!next) return { label: 'Go on to the lab', query: '' };
  const course = COURSES.find(({ lessons }) => lessons[0] === next);
  const label = course ? `Begin the next course: ${course.title}` : `Go on to the next lesson: ${next.title}`;
  return { label, query: `lesson=${next.id}` };
}

export function RecapScreen({ lesson }: { lesson: Lesson }): ReactElement {
  const { label, query } = onwardFrom(lesson);
  return (
    <>
      <Recap lesson={lesson} />
      <div className="flex flex-wrap justify-between gap-2 text-sm *:h-auto *:min-h-9 *:shrink *:whitespace-normal print:hidden">
        <Button icon={Printer} className="outlined bg-card" onClick={() => useHandout.setState({ content: lesson })}>
          Print this lesson as a handout
        </Button>
        <Button className="primary" onClick={() => openPreset(query)}>
          {label} <ArrowRight aria-hidden />
        </Button>
      </div>
    </>
  );
}
