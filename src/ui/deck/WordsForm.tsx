import { type ChangeEvent, type ReactElement, useId } from 'react';
import { type DeckScene, MAX_LENGTH, MAX_SYMBOLS, PARAGRAPH_BREAK } from '../../teaching/deck/deck.ts';
import type { SymbolDefinition } from '../../teaching/scene.ts';
import { editScene } from './edits.ts';

/** About this many characters fit beside a chart in presenter mode. */
const SHORT_CAPTION = 240;

export interface FormProps {
  readonly scene: DeckScene;
  readonly index: number;
}

interface TextFieldProps {
  readonly name: string;
  readonly value: string;
  readonly maxLength: number;
  readonly rows?: number;
  readonly hint?: string;
  readonly placeholder?: string;
  /** The field holds TeX, so it gets a monospace font and no spell check. */
  readonly code?: boolean;
  onChange(text: string): void;
}

export function TextField({ name, hint, code, onChange, ...field }: TextFieldProps): ReactElement {
  const id = useId();
  const Field = field.rows ? 'textarea' : 'input';
  const isFull = field.value.length >= field.maxLength;
  return (
    <div className="flex flex-col gap-0.5">
      <label htmlFor={id} className="text-[0.8125rem] font-semibold">
        {name}
      </label>
      <Field
        {...field}
        id={id}
        aria-describedby={`${id}hint`}
        spellCheck={!code}
        autoCapitalize={code ? 'off' : undefined}
        className={`field h-auto w-full px-2 py-1.5 normal-nums ${field.rows ? 'field-sizing-content max-h-80' : ''} ${code ? 'font-mono' : 'text-sm'}`}
        style={{ minHeight: `calc(${field.rows ?? 1}lh + 0.875rem)` }}
        onChange={({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => onChange(target.value)}
      />
      <p
        id={`${id}hint`}
        role={isFull ? 'alert' : undefined}
        className={`text-xs ${isFull ? 'text-bad' : 'text-soft'}`}
      >
        {isFull ? `This holds no more than ${field.maxLength} characters.` : hint}
      </p>
    </div>
  );
}

/** A row for each symbol, and a blank one for the next. A row that is emptied is removed. */
function SymbolsForm({ scene: { symbols = [] }, index }: FormProps): ReactElement {
  const rows = [...symbols, ['', ''] as const].slice(0, MAX_SYMBOLS);
  function change(row: number, symbol: SymbolDefinition): void {
    const next = rows.with(row, symbol).filter((each) => each.join('') !== '');
    editScene(index, 'symbols', { symbols: next.length > 0 ? next : undefined }, true);
  }
  const field = { maxLength: MAX_LENGTH.sentence, className: 'field h-7 normal-nums' };
  return (
    <div role="group" aria-label="Symbols" className="flex flex-col gap-0.5">
      <span className="text-[0.8125rem] font-semibold">Symbols</span>
      {rows.map(([tex, meaning], i) => (
        <div key={i} className="grid grid-cols-[1fr_2fr] gap-1 *:first:font-mono">
          <input
            {...field}
            aria-label={`Symbol ${i + 1}`}
            placeholder="TeX"
            value={tex}
            onChange={({ target }) => change(i, [target.value, meaning])}
          />
          <input
            {...field}
            aria-label={`Meaning ${i + 1}`}
            placeholder="Its meaning"
            value={meaning}
            onChange={({ target }) => change(i, [tex, target.value])}
          />
        </div>
      ))}
    </div>
  );
}

type Binding = Pick<TextFieldProps, 'name' | 'value' | 'maxLength' | 'onChange'>;
type Change = (text: string) => Partial<DeckScene>;

export function WordsForm({ scene, index }: FormProps): ReactElement {
  const bind = (name: string, value = '', maxLength: number, change: Change): Binding => ({
    name,
    value,
    maxLength,
    onChange: (text) => editScene(index, name.toLowerCase(), change(text), true),
  });
  const optional = (name: string, key: 'brief' | 'formula' | 'assumptions', maxLength: number): Binding =>
    bind(name, scene[key], maxLength, (text) => ({ [key]: text || undefined }));
  const paragraphs = (name: string, key: 'notes' | 'privateNotes'): Binding =>
    bind(name, scene[key]?.join(PARAGRAPH_BREAK), MAX_LENGTH.notes, (text) => ({
      [key]: text ? text.split(PARAGRAPH_BREAK) : undefined,
    }));
  return (
    <>
      <TextField {...bind('Title', scene.title, MAX_LENGTH.title, (title) => ({ title }))} />
      <TextField
        {...bind('Caption', scene.text, MAX_LENGTH.text, (text) => ({ text }))}
        rows={4}
        placeholder="What should the class see here?"
        hint={
          scene.text.length > SHORT_CAPTION && !scene.brief
            ? 'This is long for the back of a hall. Give it a short caption below.'
            : 'Write TeX as $\\kappa = 10^3$, and bold as **this**.'
        }
      />
      <TextField
        {...optional('Short caption', 'brief', MAX_LENGTH.sentence)}
        rows={1}
        hint="If given, it replaces the caption while you present."
      />
      <TextField
        {...optional('Formula', 'formula', MAX_LENGTH.formula)}
        rows={4}
        code
        hint="TeX, without dollar signs: y = Ax + n"
      />
      <SymbolsForm scene={scene} index={index} />
      <TextField
        {...paragraphs('Notes for students', 'notes')}
        rows={3}
        hint="They open beside the chart, and print in the handout."
      />
      <TextField {...optional('Assumptions', 'assumptions', MAX_LENGTH.text)} rows={1} />
      <TextField
        {...paragraphs('Private notes', 'privateNotes')}
        rows={3}
        hint="No handout, QR code or copied link has them. The deck’s file and the address bar do."
      />
    </>
  );
}
