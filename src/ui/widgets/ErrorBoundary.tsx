import { Component, type ReactNode } from 'react';
import { Button } from './Button.tsx';

interface ErrorBoundaryProps {
  /** What failed, as the subject of a sentence. */
  readonly name: string;
  /** A change of this gives the children another try. */
  readonly resetKey?: unknown;
  readonly children: ReactNode;
}

/** Keeps a part that throws from taking the page with it. */
export class ErrorBoundary extends Component<ErrorBoundaryProps, { message: string | null }> {
  override state = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override componentDidUpdate(before: ErrorBoundaryProps): void {
    if (this.state.message !== null && before.resetKey !== this.props.resetKey) this.setState({ message: null });
  }

  override render(): ReactNode {
    if (this.state.message === null) return this.props.children;
    return (
      <div role="alert" data-crashed className="m-auto flex max-w-md flex-col items-center gap-2 p-4 text-center">
        <p>
          {this.props.name} could not be drawn ({this.state.message}).
        </p>
        <Button className="outlined" onClick={() => this.setState({ message: null })}>
          Try again
        </Button>
      </div>
    );
  }
}
