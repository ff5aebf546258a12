import {
  autoUpdate,
  flip,
  FloatingPortal,
  offset,
  safePolygon,
  shift,
  useClick,
  useDismiss,
  useFloating,
  useFocus,
  useHover,
  useInteractions,
  useRole,
} from '@floating-ui/react';
import { memo, type ReactElement, type ReactNode, useState } from 'react';
import { type Meaning, withMeanings } from '../../teaching/glossary.ts';
import { RichText } from './RichText.tsx';
import { Tex } from './Tex.tsx';

const middleware = [offset(6), flip({ padding: 8, crossAxis: false }), shift({ padding: 8 })];
const HOVER_MS = 250;

interface TermProps {
  readonly meaning: Meaning;
  readonly className?: string;
  readonly children: ReactNode;
}

/** Explains itself on hover, on a tap, or when the keyboard reaches it. */
export function Term({ meaning: { name, text, formula }, className = '', children }: TermProps): ReactElement {
  const [open, onOpenChange] = useState(false);
  const { refs, elements, floatingStyles, context } = useFloating({
    open,
    onOpenChange,
    placement: 'top',
    strategy: 'fixed',
    middleware,
    whileElementsMounted: autoUpdate,
  });
  const { getReferenceProps, getFloatingProps } = useInteractions([
    useHover(context, { mouseOnly: true, move: false, delay: { open: HOVER_MS }, handleClose: safePolygon() }),
    useFocus(context),
    useClick(context),
    useDismiss(context),
    useRole(context, { role: 'tooltip' }),
  ]);
  return (
    <>
      <span ref={refs.setReference} data-term tabIndex={0} className={`term ${className}`} {...getReferenceProps()}>
        {children}
      </span>
      {open && (
        // Out of the sentence, which may be a live region, but still in a dialog, which covers all else.
        <FloatingPortal
          root={elements.domReference?.closest<HTMLElement>('dialog, main, aside')}
          preserveTabOrder={false}
        >
          <div
            ref={refs.setFloating}
            style={floatingStyles}
            className="card z-50 flex w-max max-w-[min(20rem,100vw-1rem)] flex-col gap-1 px-3 py-2 text-sm font-normal text-ink shadow-xl"
            {...getFloatingProps()}
          >
            <strong className="font-semibold">
              <RichText>{name}</RichText>
            </strong>
            {formula && <Tex>{formula}</Tex>}
            <span>
              <RichText>{text}</RichText>
            </span>
          </div>
        </FloatingPortal>
      )}
    </>
  );
}

/** A sentence whose terms explain themselves. */
export const Explained = memo(function Explained({ children }: { children: string }): ReactElement {
  return (
    <>
      {withMeanings(children).map(({ text, meaning }, i) =>
        meaning ? (
          <Term key={meaning.name} meaning={meaning}>
            <RichText>{text}</RichText>
          </Term>
        ) : (
          <RichText key={i}>{text}</RichText>
        ),
      )}
    </>
  );
});
