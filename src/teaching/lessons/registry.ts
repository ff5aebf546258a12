import { beyond } from './beyond.ts';
import { cancellation } from './cancellation.ts';
import { cheaper } from './cheaper.ts';
import { conditioning } from './conditioning.ts';
import { cures } from './cures.ts';
import type { Lesson } from './lesson.ts';
import { onsager } from './onsager.ts';
import { overflow } from './overflow.ts';
import { pictures } from './pictures.ts';
import { radio } from './radio.ts';
import { recovery } from './recovery.ts';
import { stateEvolution } from './state-evolution.ts';
import { structure } from './structure.ts';

export const LESSONS: readonly Lesson[] = [
  pictures,
  recovery,
  onsager,
  stateEvolution,
  conditioning,
  overflow,
  cheaper,
  cancellation,
  cures,
  structure,
  radio,
  beyond,
];
