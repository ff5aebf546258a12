import type { ReactElement } from 'react';
import { PARTS } from '../../../solvers/parts.ts';
import { type SolverId, SOLVERS } from '../../../solvers/registry.ts';
import { useLab } from '../../state/store.ts';
import { Tex } from '../../widgets/Tex.tsx';
import { FitToBox } from '../FitToBox.tsx';

const names = (formula: string, part: string): boolean => formula.includes(`\\${part}{`);

/** The solver's formulas that name a part, packed into a low strip. The Equations view has the rest. */
export function Algebra({ solver }: { solver: SolverId }): ReactElement {
  const pinned = useLab(({ view }) => view.part);
  const formulas = SOLVERS[solver].equations
    .flatMap((equation) => equation.split(/,\\quad /))
    .filter((formula) => PARTS.some((part) => names(formula, part)));
  const own = formulas.filter((formula) => names(formula, pinned));
  return (
    <div className="algebra">
      <FitToBox name="Equations">
        <ol>
          {formulas.map((formula) => (
            <li key={formula} tabIndex={0} data-aside={own.length > 0 && !own.includes(formula) ? '' : undefined}>
              <Tex>{formula}</Tex>
            </li>
          ))}
        </ol>
      </FitToBox>
    </div>
  );
}
