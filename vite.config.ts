import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig, mergeConfig, type Plugin, type UserConfig } from 'vite';
import { notices } from './scripts/vite/notices.ts';
import { withPolicy } from './scripts/vite/policy.ts';
import { serviceWorker } from './scripts/vite/service-worker.ts';
import { singleFile } from './scripts/vite/single-file.ts';
import { workerOnly } from './scripts/vite/worker-only.ts';

/** The development server needs inline scripts of its own. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) => withPolicy(html, "'self'"),
};

/** Every browser that runs the app reads WOFF2, so KaTeX's two older copies of each font are left out. */
const onlyWoff2: Plugin = {
  name: 'only-woff2',
  enforce: 'pre',
  transform: (css, id) =>
    id.endsWith('katex.min.css') ? css.replace(/,url\([^)]*\) format\("(woff|truetype)"\)/g, '') : null,
};

/** A browser may remember that a lazy import failed, and never ask again. So the second try has a new address. */
const retryImports: Plugin = {
  name: 'retry-imports',
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'chunk') continue;
        file.code = file.code.replace(
          /\bimport\((["'`]\.\/[\w.-]+["'`])\)/g,
          '$&.catch(()=>import($1+"?"+Date.now()))',
        );
      }
    },
  },
};

/** What the site and the single file have in common. */
const shared = (): UserConfig => ({
  base: './',
  // Its main entry needs Node's zlib.
  resolve: { alias: { pngjs: 'pngjs/browser.js' } },
  plugins: [onlyWoff2, workerOnly, react(), tailwindcss()],
  build: {
    // Tailwind's minimum. index.html states it, and tests for it.
    target: ['chrome111', 'edge111', 'firefox128', 'safari16.4', 'ios16.4'],
    // Vite never asks again for a lazy style sheet that failed.
    cssCodeSplit: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});

const licences = notices();

export default defineConfig(
  mergeConfig(shared(), {
    plugins: [
      contentSecurityPolicy,
      retryImports,
      licences.collect(),
      licences.write,
      singleFile(shared),
      serviceWorker(),
    ],
    worker: { format: 'es', plugins: () => [licences.collect()] },
    build: { assetsInlineLimit: 0, chunkSizeWarningLimit: 1600 },
  } satisfies UserConfig),
);
