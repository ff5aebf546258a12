// A page on a disk or in a sandbox has no origin, so it may load no module, worker or font. This one needs none.
import { readFileSync } from 'node:fs';
import { build, type InlineConfig, type Plugin, type Rolldown } from 'vite';
import { NOTICES_FILE } from './notices.ts';
import { withPolicy } from './policy.ts';

export const SINGLE_FILE = 'amp-lab.html';

const NEW_WORKER = /new Worker\(\s*new URL\('([^']+)', import\.meta\.url\)/g;

/** Makes each worker start from a blob. */
const inlineWorkers: Plugin = {
  name: 'inline-workers',
  enforce: 'pre',
  transform: {
    filter: { code: 'new Worker(' },
    handler(source) {
      let imports = '';
      const code = source.replace(NEW_WORKER, (_call, path: string, at: number) => {
        imports += `import Worker${at} from '${path}?worker&inline';`;
        return `new Worker${at}({}`;
      });
      return imports + code;
    },
  },
};

const textOf = (file: Rolldown.OutputAsset | Rolldown.OutputChunk): string =>
  file.type === 'chunk' ? file.code : Buffer.from(file.source).toString();

/** The whole app as one script and one style sheet, by the paths that its page gives them. */
async function buildWhole(shared: InlineConfig): Promise<Map<string, string>> {
  const { output } = (await build({
    ...shared,
    configFile: false,
    mode: 'single-file',
    logLevel: 'warn',
    plugins: [inlineWorkers, shared.plugins],
    // Chromium will not start a module worker from a blob without an origin.
    worker: { format: 'iife' },
    build: {
      ...shared.build,
      write: false,
      assetsInlineLimit: () => true,
      chunkSizeWarningLimit: Infinity,
      modulePreload: false,
      rolldownOptions: { output: { codeSplitting: false } },
    },
  })) as Rolldown.RolldownOutput;
  return new Map(output.map((file) => [`./${file.fileName}`, textOf(file)]));
}

function pageOf(files: Map<string, string>): string {
  function take(path: string): string {
    const text = files.get(path);
    if (text === undefined) throw new Error(`${SINGLE_FILE} needs ${path}, which was not built.`);
    files.delete(path);
    return text;
  }
  const icon = `data:image/svg+xml;base64,${readFileSync('public/icon.svg', 'base64')}`;
  const page = take('./index.html')
    .replace(/<script data-needs-origin>.*?<\/script>/s, '')
    .replace(/<link rel="stylesheet"[^>]* href="(.+?)">/, (_tag, path) => `<style>${take(path)}</style>`)
    .replace(/<script type="module"[^>]* src="(.+?)"><\/script>(.*)(?=<\/body>)/s, (_all, path, rest) => {
      // Last, so that the static text shows while it loads. Nothing in it may look like the end of its element,
      // or be a zero character, which HTML replaces.
      const script = take(path)
        .replace(/<(?=\/script|!--)/gi, '\\x3c')
        .replaceAll('\0', '\\x00');
      return `${rest}<script type="module">${script}</script>`;
    })
    .replaceAll('./icon.svg', icon);
  if (files.size > 0) throw new Error(`${SINGLE_FILE} would lack ${[...files.keys()].join(', ')}.`);
  return page;
}

/** Builds the app a second time, from the settings that both builds share, into one file. */
export function singleFile(shared: () => InlineConfig): Plugin {
  return {
    name: 'single-file',
    async generateBundle(_options, bundle) {
      const page = withPolicy(pageOf(await buildWhole(shared())), 'data: blob:');
      const notices = textOf(bundle[NOTICES_FILE]).replace(/--(?=!?>)/g, '- -');
      // The byte order mark overrules a host that declares another encoding.
      this.emitFile({ type: 'asset', fileName: SINGLE_FILE, source: `\ufeff${page}<!--\n${notices}\n-->\n` });
    },
  };
}
