import { create } from 'zustand';
import type { Deck } from '../../teaching/deck/deck.ts';

/** The deck whose handout is on screen. */
export const useHandout = create<{ readonly deck: Deck | null }>()(() => ({ deck: null }));
