import type { Figure } from './figure.ts';

export const FIGURES: readonly Figure[] = [];
