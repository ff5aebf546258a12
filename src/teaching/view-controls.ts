/** The keys of a view that a scene may offer as controls. `focus` is a switch between the curves. */
export const VIEW_CONTROLS = [
  'focus',
  'x',
  'se',
  'stat',
  'heat',
  'compare',
  'sumbasis',
  'mapshow',
  'picture',
  'degree',
  'sides',
  'formula',
  'wires',
  'algebra',
  'runs',
] as const;
