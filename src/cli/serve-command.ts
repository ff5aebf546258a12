import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { join } from 'node:path';
import { InputError, quote } from '../run/input-error.ts';
import { appServer } from './app-server.ts';
import type { ServeCommand } from './arguments.ts';
import { print, tell } from './output.ts';

export const DEFAULT_HOST = '127.0.0.1';
/** Not a port that other tools share, since the app's service worker outlives the server at its address. */
export const DEFAULT_PORT = 5273;
const SPARE_PORTS = 20;

const LOOPBACK_OF_WILDCARD: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** Takes the first of the ports that is free. */
async function listen(server: Server, host: string, ports: readonly number[]): Promise<AddressInfo> {
  for (const port of ports) {
    try {
      await once(server.listen(port, host), 'listening');
      return server.address() as AddressInfo;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EACCES') throw new InputError(`Port ${port} needs more privileges. Choose another with --port.`);
      if (code !== 'EADDRINUSE') throw new InputError(`--host: cannot listen on ${quote(host)} (${code}).`);
    }
  }
  throw new InputError(`Port ${ports[0]} is in use. Choose another, or use --port 0 for any free one.`);
}

export async function serveCommand({ host = DEFAULT_HOST, port }: ServeCommand, folder: string): Promise<void> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new InputError(`There is no built app in ${folder}. Build it with npm run build.`);
  }
  const usualPorts = Array.from({ length: SPARE_PORTS + 1 }, (_, i) => DEFAULT_PORT + i);
  const bound = await listen(appServer(folder), host, port === undefined ? [...usualPorts, 0] : [port]);
  if (port === undefined && bound.port !== DEFAULT_PORT) tell(`Port ${DEFAULT_PORT} is in use; using ${bound.port}.`);

  const loopback = LOOPBACK_OF_WILDCARD[bound.address];
  if (loopback) tell('Listening on every interface: other machines can reach the app.');
  const address = loopback ?? bound.address;
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
  print(`Memory AMP Lab is at http://${isIPv6(address) ? `[${address}]` : address}:${bound.port}/\n`);
}
