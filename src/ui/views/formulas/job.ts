import { getFormat } from '../../../numerics/formats/registry.ts';
import { JobKind } from '../../../run/jobs/job.ts';
import { Progress } from '../../../run/progress.ts';
import { errorsAt, type FormulaId, inputsOf } from '../../../theory/formulas.ts';

/** Each method's error over the formula's range of inputs. The widest formats get fewer inputs, to stay quick. */
export const formulasJob = new JobKind(
  'formulas',
  () => ({ bytes: 1e7, seconds: 0.05 }),
  function* ({ id, precision }: { id: FormulaId; precision: string }) {
    const format = getFormat(precision);
    const inputs = inputsOf(id, format, format.significandBits > 512 ? 40 : id === 'rounding' ? 400 : 120);
    const errors: number[][] = [];
    for (const input of inputs) {
      if (errors.push(errorsAt(id, format, input)) % 20 === 0)
        yield new Progress('Measuring', errors.length / inputs.length);
    }
    return { id, precision, inputs, errors };
  },
);
