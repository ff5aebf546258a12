import { createHash } from 'node:crypto';

// Plotly and KaTeX set inline styles, and Plotly turns a chart into a PNG through a blob.
const RULES = [
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

/**
 * The page with its content security policy as a tag, because static hosts send no headers of ours.
 * `sources` says where its files come from. Of inline scripts, only those now in it may run.
 */
export function withPolicy(html: string, sources: string): string {
  const hashes = [...html.matchAll(/<script[^>]*>(.*?)<\/script>/gs)]
    .filter(([, code]) => code)
    .map(
      // A browser takes the hash after turning every line end into a line feed.
      ([, code]) => `'sha256-${createHash('sha256').update(code.replace(/\r\n?/g, '\n')).digest('base64')}'`,
    );
  const scripts = `script-src 'self' 'wasm-unsafe-eval' ${hashes.join(' ')}`;
  const policy = [`default-src ${sources}`, scripts, `worker-src ${sources}`, ...RULES].join('; ');
  return html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`);
}
