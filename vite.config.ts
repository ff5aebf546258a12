import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { notices } from './scripts/vite/notices.ts';

// Plotly and KaTeX set inline styles, and Plotly turns a chart into a PNG through a blob.
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** As a tag, because static hosts send no headers of ours. The development server needs inline scripts. */
function contentSecurityPolicy(): Plugin {
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
  };
}

/** Every browser that runs the app reads WOFF2, so KaTeX's two older copies of each font are left out. */
function onlyWoff2(): Plugin {
  return {
    name: 'only-woff2',
    enforce: 'pre',
    transform: (css, id) =>
      id.endsWith('katex.min.css') ? css.replace(/,url\([^)]*\) format\("(woff|truetype)"\)/g, '') : null,
  };
}

const licences = notices();

export default defineConfig({
  base: './',
  plugins: [
    onlyWoff2(),
    react(),
    tailwindcss(),
    contentSecurityPolicy(),
    licences.collect(),
    licences.write,
    // A new release waits until the user reloads, so a page never mixes old and new files.
    VitePWA({
      registerType: 'prompt',
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg,woff2}'],
        clientsClaim: true,
        ignoreURLParametersMatching: [/.*/],
        navigateFallback: null,
      },
    }),
  ],
  worker: { format: 'es', plugins: () => [licences.collect()] },
  build: { assetsInlineLimit: 0, chunkSizeWarningLimit: 1600 },
});
