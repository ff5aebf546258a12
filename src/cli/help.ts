import type { Key } from '../run/settings/keys.ts';
import { DEFAULT_CURVES } from '../run/spec.ts';
import { SETTINGS } from '../run/settings/settings.ts';
import { SWEEP_KEYS } from '../run/sweep/keys.ts';
import { VIEW } from '../io/links/view-keys.ts';
import { SOLVERS } from '../solvers/registry.ts';
import { DEFAULT_HOST, DEFAULT_PORT } from './serve-command.ts';

const row = (name: string, text: string): string => `  ${name.padEnd(17)}${text}`;

function keyRow([name, key]: [string, Key<unknown>]): string {
  return row(`${name}=${key.write(key.default)} `.padEnd(20), `${key.name}: ${key.allowed}`);
}

export function helpText(): string {
  const keys = Object.entries<Key<unknown>>({ ...SETTINGS, stat: VIEW.stat, ...SWEEP_KEYS });
  const defaultSolvers = DEFAULT_CURVES.map(({ solver }) => solver).join(',');
  return `Usage:
  amp-lab [--port PORT] [--host HOST]
  amp-lab solve [FILE] [--matrix FILE] [--y FILE] [--noise VARIANCE] [--x FILE] [--estimate FILE] [--format text|json]
  amp-lab run ["<link or query>"] [--problem FILE] [--spectrum FILE [--eigenvalues]] [--format json|csv]
              [--matrix FILE [--x FILE] [--y FILE [--noise VARIANCE]] [--svd on|off]] [--image FILE] [--estimate FILE]
  amp-lab sweep ["<link or query>"] [--threads COUNT] [the options of run]
  amp-lab --help | --version

amp-lab serves the app and prints its address.
  --port PORT      ${DEFAULT_PORT} or the next free one, unless given; 0 is any free port
  --host HOST      ${DEFAULT_HOST} unless given; 0.0.0.0 lets other machines in

amp-lab solve estimates x from your A and y, and says whether the estimate is reliable. It needs no options.
  FILE             a .npz or .mat file that holds both A and y; or give them with --matrix and --y
  --noise VARIANCE of y; learned unless given, as are the prior and an offset
  --x FILE         the true signal, only to report the true error
  --estimate FILE  write the estimate, as .npy or .csv
  --format FORMAT  text (the default) or json

amp-lab run solves what a link describes and prints the curves.
  --problem FILE   a problem file, whose values replace those of the link
  --spectrum FILE  singular values, as text, CSV or .npy
  --eigenvalues    the spectrum file holds eigenvalues of AAᴴ
  --matrix FILE    your A, as .npy, .npz, CSV or text, Matrix Market or .mat; FILE:NAME picks one of several
  --x FILE         the signal; drawn unless given
  --y FILE         the measurements; without --x, each MSE is the solver's own estimate
  --noise VARIANCE of y; learned unless given
  --svd on|off     compute A's SVD however long it takes, or never; by default where it takes seconds
  --image FILE     a PNG or JPEG as the signal: grey, √N a side, in wavelets, under a learned prior
  --estimate FILE  write the first curve's last estimate, as .npy or .csv, or a picture's as .png; of a run that
                   fails, its best; with --y and no solvers named, that of the curve that does best
  --format FORMAT  json (the default) or csv

amp-lab sweep solves it at each value of one parameter, over trials, and prints the averages with 95% intervals.
  --threads COUNT  one for each core, unless given

Examples:
  amp-lab solve data.npz --estimate x.npy
  amp-lab run figure=1
  amp-lab run "kappa=150&T=100&solvers=oa,wscg-r:basis=chebyshev" --format csv
  amp-lab run "solvers=cd&prior=learned" --matrix A.mtx.gz --y y.npy --estimate x.npy
  amp-lab run "kappa=10&T=40&solvers=cd" --image photo.jpg --estimate x.png
  amp-lab sweep "matrix=mimo&n=32&delta=2&prior=qam16&T=20&solvers=oamp&sweep=snr&sweepat=10:2:24"

Keys, with their defaults:
${keys.map(keyRow).join('\n')}
  ${`solvers=${defaultSolvers}`.padEnd(20)}A list of the solvers below; each may override keys, as in oa:L=1:kappa=10

Solvers:
${Object.entries(SOLVERS)
  .map(([id, { label }]) => row(id, label))
  .join('\n')}

The exit code is 0 for a result, even a solver's failure, and 2 for bad input.
`;
}
