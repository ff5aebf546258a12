import type { Browser, CDPSession, Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';

/** In bytes, after the page and its workers have collected their garbage. */
export interface Footprint {
  /** Objects and array buffers. */
  readonly page: number;
  readonly workers: number;
  /** The whole process, which adds WebAssembly memory, code, and room that the allocators keep. */
  readonly resident: number;
  readonly workerCount: number;
  readonly nodes: number;
}

interface HeapUsage {
  readonly usedSize: number;
  readonly backingStorageSize: number;
}

const bytesOf = ({ usedSize, backingStorageSize }: HeapUsage): number => usedSize + backingStorageSize;

/** Playwright has no session for a worker, so the message goes through the page's. */
function askWorker<Result>(session: CDPSession, sessionId: string, method: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const onMessage = ({ message }: { message: string }): void => {
      const { id, result, error } = JSON.parse(message);
      if (id === undefined) return;
      session.off('Target.receivedMessageFromTarget', onMessage);
      if (error) reject(new Error(`${method}: ${error.message}`));
      else resolve(result as Result);
    };
    session.on('Target.receivedMessageFromTarget', onMessage);
    session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) }).catch(reject);
  });
}

async function workerBytes(session: CDPSession): Promise<number> {
  const { targetInfos } = await session.send('Target.getTargets');
  let total = 0;
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'worker')) {
    const { sessionId } = await session.send('Target.attachToTarget', { targetId });
    await askWorker(session, sessionId, 'HeapProfiler.collectGarbage');
    total += bytesOf(await askWorker<HeapUsage>(session, sessionId, 'Runtime.getHeapUsage'));
    await session.send('Target.detachFromTarget', { sessionId });
  }
  return total;
}

export async function footprint(browser: Browser, page: Page): Promise<Footprint> {
  const [own, whole] = [await page.context().newCDPSession(page), await browser.newBrowserCDPSession()];
  await own.send('HeapProfiler.collectGarbage');
  const workers = await workerBytes(own);
  // Freed buffers go back to the system on another thread.
  await page.waitForTimeout(1000);
  const usage = await own.send('Runtime.getHeapUsage');
  const { nodes } = await own.send('Memory.getDOMCounters');
  const { processInfo } = await whole.send('SystemInfo.getProcessInfo');
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => 1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', String(id)]).toString()));
  await Promise.all([own.detach(), whole.detach()]);
  return { page: bytesOf(usage), workers, resident: Math.max(...sizes), workerCount: page.workers().length, nodes };
}
