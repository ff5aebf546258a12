import { realpathSync } from 'node:fs';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { join, sep } from 'node:path';
import sirv from 'sirv';

/** Vite names these after their content. */
const HASHED = /^\/assets\/.+-[\w-]{8}\.\w+$/;

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': 'no-store' });
  response.end(`${text}\n`);
}

/** The path of the file that a request names; null if it is missing, hidden, or behind a link out of the folder. */
function publicPath(folder: string, url: string): string | null {
  try {
    const path = decodeURIComponent(url.split(/[?#]/)[0]).replace(/\/$/, '/index.html');
    if (!path.startsWith('/') || /[/\\]\./.test(path)) return null;
    return realpathSync(join(folder, path)).startsWith(realpathSync(folder) + sep) ? path : null;
  } catch {
    return null;
  }
}

export function appServer(folder: string): Server {
  const files = sirv(folder, {
    // Looks at the disk for each request, so that a rebuild does not leave the server with a stale list.
    dev: true,
    etag: true,
    extensions: [],
    onNoMatch: (_request, response) => refuse(response, 404, 'Not found'),
    setHeaders: (response, path) =>
      response.setHeader('Cache-Control', HASHED.test(path) ? 'public, max-age=31536000, immutable' : 'no-cache'),
  });
  return createServer((request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD');
      return refuse(response, 405, 'Method not allowed');
    }
    const path = publicPath(folder, request.url ?? '/');
    if (path === null) return refuse(response, 404, 'Not found');
    request.url = encodeURI(path);
    // The app needs no ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    files(request, response);
  });
}
