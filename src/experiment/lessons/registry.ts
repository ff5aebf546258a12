import type { Lesson } from './lesson.ts';

export const LESSONS: readonly Lesson[] = [];
