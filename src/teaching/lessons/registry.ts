import { beyond } from './beyond.ts';
import { cancellation } from './cancellation.ts';
import { cheaper } from './cheaper.ts';
import { conditioning } from './conditioning.ts';
import { cures } from './cures.ts';
import { floats } from './floats.ts';
import { lasso } from './lasso.ts';
import type { Lesson } from './lesson.ts';
import { onsager } from './onsager.ts';
import { overflow } from './overflow.ts';
import { phase } from './phase.ts';
import { pictures } from './pictures.ts';
import { radio } from './radio.ts';
import { recovery } from './recovery.ts';
import { stateEvolution } from './state-evolution.ts';
import { structure } from './structure.ts';

/** Lessons that a lecturer can take without the other courses, since each course defines its own symbols. */
export interface Course {
  readonly title: string;
  readonly lessons: readonly Lesson[];
}

const AMP: Course = {
  title: 'Approximate message passing',
  lessons: [pictures, recovery, lasso, onsager, stateEvolution, phase],
};

const MEMORY_AMP: Course = {
  title: 'From OAMP to memory AMP',
  lessons: [conditioning, cheaper, structure, radio, beyond],
};

const FLOATING_POINT: Course = {
  title: 'Floating point',
  lessons: [floats, overflow, cancellation, cures],
};

export const COURSES: readonly Course[] = [AMP, MEMORY_AMP, FLOATING_POINT];

export const LESSONS: readonly Lesson[] = COURSES.flatMap(({ lessons }) => lessons);
