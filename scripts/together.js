// Runs npm scripts side by side, since each keeps only one core busy. It fails if any of them does.
// Usage: node scripts/together.js SCRIPT…
import { spawn } from 'node:child_process';

for (const name of process.argv.slice(2)) {
  spawn(`npm run ${name}`, { shell: true, stdio: 'inherit' }).on('exit', (code) => {
    if (code !== 0) process.exitCode = 1;
  });
}
