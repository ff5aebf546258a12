import type { ReactElement } from 'react';
import { forStudents, linkOf } from '../state/address.ts';
import { useLab } from '../state/store.ts';

export default function About(): ReactElement {
  const link = forStudents(
    useLab((state) => linkOf({ ...state, view: { ...state.view, embed: true, present: false } })),
  );
  const frame = `<iframe src="${link.replaceAll('&', '&amp;')}" title="Memory AMP Lab" width="960" height="540"></iframe>`;
  return (
    <>
      <p>
        A sparse signal x is recovered from y = Ax + noise by approximate message passing. Every curve is computed in
        this browser as you watch, and every failure comes from the solver’s own arithmetic.
      </p>
      <p>
        Most of the algorithms are those of Shunqi Huang, Lei Liu and Brian M. Kurkoski,{' '}
        <cite>Memory AMP: Overflow Avoidance, Complexity Reduction, and Comparative Analysis</cite>. The Chebyshev and
        Lanczos bases, Conjugate MAMP and the form of WS-CG-VAMP(app) are this project’s own derivations.
      </p>
      <p>
        In presenter mode, the arrow keys and a clicker’s Page Up and Page Down move through a lesson, the figures or
        the time line.
      </p>
      {import.meta.env.MODE === 'production' && (
        <a href="./third-party-licenses.md" className="text-accent underline">
          Licences of the bundled libraries and fonts
        </a>
      )}
      <label className="flex flex-col gap-1 font-semibold">
        Embed this view
        <textarea
          readOnly
          className="field h-20! py-1 font-mono text-xs! font-normal"
          value={frame}
          onFocus={({ target }) => target.select()}
        />
      </label>
    </>
  );
}
