import { defineConfig } from '@playwright/test';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { findBrowser } from './scripts/browser.ts';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

// Each worker reads this file again, and learns these choices from the environment.
const { env } = process;
env.AMP_LAB_DIST ||= 'dist';
env.AMP_LAB_OUTPUT ||= `test-results/${env.AMP_LAB_PORT || 'latest'}`;
env.AMP_LAB_PORT ||= String(await freePort());

const baseURL = `http://127.0.0.1:${env.AMP_LAB_PORT}/`;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  outputDir: env.AMP_LAB_OUTPUT,
  forbidOnly: Boolean(env.CI),
  retries: 0,
  // Most tests keep only one core busy.
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    // A test allows them with test.use({ serviceWorkers: 'allow' }).
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: findBrowser(),
  },
  webServer: {
    command: `node scripts/run-ts.js scripts/cli.ts --port ${env.AMP_LAB_PORT}`,
    url: baseURL,
    gracefulShutdown: { signal: 'SIGTERM', timeout: 2000 },
  },
});
