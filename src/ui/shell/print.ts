/** In CSS pixels: what both A4 and US Letter hold between their margins, with room for the words. */
const PAPER = { width: 680, height: 560 };

/**
 * A browser prints without waiting for a chart to redraw at the paper's width. So each panel keeps the size that it has
 * on screen, and is scaled to fit. styles.css reads these properties.
 */
export function holdPanelsForPrint(): void {
  for (const panel of document.querySelectorAll<HTMLElement>('[data-panel]')) {
    const { offsetWidth: width, offsetHeight: height } = panel;
    panel.style.setProperty('--held-width', `${width}px`);
    panel.style.setProperty('--held-height', `${height}px`);
    panel.style.setProperty('--held-zoom', String(Math.min(1, PAPER.width / width, PAPER.height / height)));
  }
  document.documentElement.style.setProperty('--held-type', getComputedStyle(document.documentElement).fontSize);
}
