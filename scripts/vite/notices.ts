// Vite's own list of licences leaves out what only a worker imports, and what no module imports at all.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

export const NOTICES_FILE = 'third-party-licenses.md';

/** Tools that put code of their own into the build: styles, WebAssembly's runtime and loaders. */
const GENERATORS = ['tailwindcss', 'assemblyscript', 'vite'];

/** The package's licence file covers its code only. This is what its fonts say of themselves. */
const KATEX_FONTS = `The fonts: Copyright (c) 2009-2010, Design Science, Inc. Copyright (c) 2014-2018 Khan Academy, with
Reserved Font Names KaTeX_*. Licensed under the SIL Open Font License, Version 1.1, which stands above under Inter.`;

/** A package may ship code of others inside its own files, with their notices in a list at the end or in comments. */
const INNER_NOTICES = [
  /(?<=Bundled license information:).*?(?=\*\/)/s,
  /^\/\/ (?:Copyright|\(C\)).*(?:\n\/\/.*)*/gm,
  /^\/\*!?\n(?:(?!\*\/).*\n){0,6}.*@license[^]*?\*\//gm,
];

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');

function noticeOf(folder: string, modules: readonly string[]): string {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  // A tool's file goes on with what the tool itself bundles, which the build does not hold.
  const own = files.map((file) => read(folder, file).split('# Licenses of bundled dependencies')[0]);
  const texts = own.length > 0 ? own : (/(?<=^#+ licen[cs]e\s).*/ims.exec(read(folder, 'README.md')) ?? []);
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence text.`);
  const inner = new Set(modules.flatMap((id) => INNER_NOTICES.flatMap((pattern) => read(id).match(pattern) ?? [])));
  const all = [...texts, ...inner, ...(name === 'katex' ? [KATEX_FONTS] : [])];
  return [`## ${name} ${version} (${license})`, ...all.map((text) => text.trim())].join('\n\n');
}

/** Writes the project's licence and those of everything bundled. Each worker's build takes a `collect` of its own. */
export function notices(): { collect(): Plugin; write: Plugin } {
  const packages = new Map(GENERATORS.map((name) => [join('node_modules', name), new Set<string>()]));
  return {
    collect: () => ({
      name: 'collect-notices',
      renderChunk(_code, { moduleIds }) {
        for (const id of moduleIds) {
          const [path, folder] =
            /^[^\0?]*?(node_modules\/(?:[^?]*node_modules\/)?(?:@[^/]+\/)?[^/]+)[^?]*/.exec(id) ?? [];
          if (path) packages.set(join(folder), (packages.get(join(folder)) ?? new Set<string>()).add(path));
        }
      },
    }),
    write: {
      name: 'write-notices',
      generateBundle() {
        const others = [...packages].map(([folder, modules]) => noticeOf(folder, [...modules])).sort();
        const source = ['# Licences', '## Memory AMP Lab', read('LICENSE').trim(), ...others].join('\n\n');
        this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source });
      },
    },
  };
}
