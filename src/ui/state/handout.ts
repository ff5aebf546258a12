import { create } from 'zustand';
import type { Deck } from '../../teaching/deck/deck.ts';
import type { Lesson } from '../../teaching/lessons/lesson.ts';

/** The deck or lesson whose handout is on screen. */
export const useHandout = create<{ readonly content: Deck | Lesson | null }>()(() => ({ content: null }));
