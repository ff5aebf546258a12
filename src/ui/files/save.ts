/** Hands the user a file. */
export function save(name: string, content: BlobPart, type: string): void {
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(new Blob([content], { type }));
  anchor.download = `amp-lab-${name}`;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

export const stemOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d.]+/gu, '-');
