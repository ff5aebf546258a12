import 'katex/dist/katex.min.css';
import katex from 'katex';
import { type ReactElement, useLayoutEffect, useRef } from 'react';

export default function Typeset({ source }: { source: string }): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  // A line may break at each wide space, so a long formula wraps on a phone.
  useLayoutEffect(
    () => katex.render(source.replace(/\\q?quad/g, '$&\\allowbreak'), element.current as HTMLElement),
    [source],
  );
  return <span ref={element} translate="no" />;
}
