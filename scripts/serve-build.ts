import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { appServer } from '../src/cli/app-server.ts';
import { currentApp } from './current-app.ts';

/** Serves a current build of the checkout on a free loopback port. */
export async function serveBuild(): Promise<{ address: string; close(): void }> {
  const server = appServer(currentApp(process.cwd())).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
