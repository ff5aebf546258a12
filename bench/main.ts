// Usage: npm run bench [-- PART…]. It prints Markdown.
import { cpus } from 'node:os';
import { benchArithmetic } from './arithmetic.ts';
import { benchDrag, benchDragAfterRest } from './drag.ts';
import { benchLevels } from './levels.ts';
import { benchMatrices } from './matrices.ts';
import { benchMemory } from './memory.ts';
import { benchOwnAccuracy, benchOwnTime } from './own-data.ts';
import { benchPage } from './page.ts';
import { benchPicture } from './picture.ts';
import { benchFairness, benchMapAgreement, benchMapTime } from './previews.ts';
import { benchArrival, benchBaseline, benchFloor, benchScaling } from './solvers.ts';

const PARTS: Record<string, () => void | Promise<void>> = {
  baseline: benchBaseline,
  arrival: benchArrival,
  floor: benchFloor,
  scaling: benchScaling,
  arithmetic: benchArithmetic,
  memory: benchMemory,
  matrices: benchMatrices,
  'own-accuracy': benchOwnAccuracy,
  'own-time': benchOwnTime,
  page: benchPage,
  drag: benchDrag,
  'drag-after-rest': benchDragAfterRest,
  picture: benchPicture,
  fairness: benchFairness,
  map: benchMapAgreement,
  'map-time': benchMapTime,
  levels: benchLevels,
  latency: () => benchPage([]),
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`"${unknown}" is not a part of the benchmark. Choose from ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS).slice(0, -1)) await PARTS[name]();
