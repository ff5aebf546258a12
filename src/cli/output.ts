export function print(text: string): void {
  process.stdout.write(text);
}

/** One line on standard error, whatever a file's name or the user's text holds. */
export function tell(message: string): void {
  process.stderr.write(`amp-lab: ${message.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')}\n`);
}

/** A reader that has seen enough, as `head` does, is no fault. A full disk is. */
export function ignoreClosedPipes(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE') return;
    tell(`Cannot write the output: ${message}`);
    process.exitCode = 1;
  });
}
