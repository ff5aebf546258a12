import type { ReactElement } from 'react';
import { DEFAULT_SETTINGS, SETTING_NAMES } from '../../run/settings/settings.ts';
import { problemText } from '../../teaching/problem-text.ts';
import { usageOf } from '../controls/usage.ts';
import { SceneFindings } from '../scene/Findings.tsx';
import { Derivation } from '../scene/Notes.tsx';
import { Prose } from '../scene/Prose.tsx';
import { Recap } from '../scene/Recap.tsx';
import { Subject } from '../scene/Subject.tsx';
import { Words } from '../scene/Words.tsx';
import type { SceneEntry } from '../state/scene-entry.ts';
import { type LabState, useLab } from '../state/store.ts';
import { currentIteration } from '../state/time.ts';
import { MAX_QR_LENGTH, QrImage } from '../widgets/QrImage.tsx';
import { controlText } from './control-text.ts';

/** Nobody would type a longer address, so it is printed only as a link and a QR code. */
const TYPEABLE_LENGTH = 100;

/** Paper has no sliders, so this sentence gives their values, and those of other settings that are not the defaults. */
function settingsText({ scene }: SceneEntry, state: LabState): string {
  const unusual = SETTING_NAMES.filter((name) => {
    const { used, value } = usageOf(name, state);
    return used && name !== 'values' && value !== DEFAULT_SETTINGS[name];
  });
  const values = [...new Set([...scene.controls, ...unusual])].flatMap((name) => controlText(name, state) ?? []);
  if (scene.timeline) values.push(`t = ${currentIteration(state)}`);
  return values.length > 0 ? `Shown at ${values.join(', ')}.` : '';
}

function SceneOnPaper({ entry }: { entry: SceneEntry }): ReactElement {
  const { scene, asked } = entry;
  const standing = useLab((state) => settingsText(entry, state));
  const problem = useLab(problemText);
  const options = asked?.options.filter((option) => option.trim()).map((option, i) => `(${i + 1}) ${option}`);
  return (
    <>
      <Words scene={scene} />
      {asked && (
        <p className="px-1">
          <Prose>{`**Predict.** ${asked.question} ${options?.join('; ')}.`}</Prose>
        </p>
      )}
      <Subject panels={scene.panels} />
      <p className="px-1 text-xs text-soft">
        <Prose>{scene.quiet ? standing : `${standing} ${problem}`}</Prose>
      </p>
      <SceneFindings entry={entry} />
      <div className="derivation empty:hidden">
        <Derivation scene={scene} />
      </div>
    </>
  );
}

/** One page of a handout. `link` opens its scene live. */
export function Sheet({ entry, link }: { entry: SceneEntry; link: string }): ReactElement {
  const { label, recapOf } = entry;
  return (
    <article className="scene sheet">
      <div className="flex items-end gap-3 border-b border-line pl-1 text-xs text-soft">
        <p className="flex-1 pb-1.5 wrap-anywhere">
          <span className="block text-sm font-semibold text-ink">{label.join(' · ')}</span>
          <a href={link} target="_blank" rel="noreferrer" className="pointer-events-auto text-accent underline">
            Open this page live{link.length <= TYPEABLE_LENGTH && `: ${link}`}
          </a>
        </p>
        {link.length <= MAX_QR_LENGTH && (
          <QrImage link={link} className={link.length <= TYPEABLE_LENGTH ? 'size-[18mm]' : 'size-[36mm]'} />
        )}
      </div>
      {recapOf ? <Recap lesson={recapOf} onPaper /> : <SceneOnPaper entry={entry} />}
    </article>
  );
}
