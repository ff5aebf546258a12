import { version } from '../../package.json';
import { InputError } from '../run/input-error.ts';
import { type Command, parseCommand } from './arguments.ts';
import { helpText } from './help.ts';
import { ignoreClosedPipes, print, tell } from './output.ts';
import { runCommand } from './run-command.ts';
import { serveCommand } from './serve-command.ts';
import { solveCommand } from './solve-command.ts';
import { sweepCommand } from './sweep-command.ts';

const BAD_INPUT = 2;

async function perform(command: Command, appFolder: () => string): Promise<void> {
  switch (command.name) {
    case 'help':
      return print(helpText());
    case 'version':
      return print(`${version}\n`);
    case 'run':
      return runCommand(command);
    case 'solve':
      return solveCommand(command);
    case 'sweep':
      return sweepCommand(command);
    case 'serve':
      return serveCommand(command, appFolder());
  }
}

/** `appFolder` is called only to serve, so that a checkout can build the app then. */
export async function main(args: readonly string[], appFolder: () => string): Promise<void> {
  ignoreClosedPipes();
  try {
    await perform(parseCommand(args), appFolder);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tell(error.message);
    // Not process.exit, which would cut off what a pipe has not yet taken.
    process.exitCode = BAD_INPUT;
  }
}
