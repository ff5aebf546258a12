import { ArrowRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { problemText } from '../../teaching/problem-text.ts';
import { useLab } from '../state/store.ts';
import { openPreset } from '../state/navigation.ts';
import { Button } from '../widgets/Button.tsx';
import { Explained } from '../widgets/Term.tsx';

/** A line that states the problem being solved, and a link to the first lesson. */
export function ProblemLine(): ReactElement {
  const text = useLab(problemText);
  return (
    <div className="flex shrink-0 flex-wrap items-center justify-between gap-x-3 px-1 text-[0.8125rem] text-soft">
      <p data-problem>
        <Explained>{text}</Explained>
      </p>
      <Button
        className="small -mx-2 h-6! text-[0.8125rem]! text-accent present:hidden print:hidden"
        onClick={() => openPreset('lesson=pictures')}
      >
        New here? Start with lesson 1 <ArrowRight aria-hidden />
      </Button>
    </div>
  );
}
