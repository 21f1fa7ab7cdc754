import { CommanderError } from 'commander';
import { Context } from './context.js';
import { buildProgram } from './program.js';
import type { Terminal } from './terminal.js';

/** 0 for success, 1 when the operation or an item of it failed, 2 for wrong usage. */
export type Outcome = 0 | 1 | 2 | 'interrupted';

/** Runs one command line, and leaves nothing open. */
export async function run(args: readonly string[], terminal: Terminal): Promise<Outcome> {
  const context = new Context(terminal);
  // The command line may be too wrong to parse, and a script still needs JSON back.
  const end = args.indexOf('--');
  context.options = { json: (end < 0 ? args : args.slice(0, end)).includes('--json') };
  try {
    await buildProgram(context)
      .parseAsync(args, { from: 'user' })
      .finally(() => context.close());
    return context.failed ? 1 : 0;
  } catch (error) {
    if (terminal.signal.aborted) return 'interrupted';
    return error instanceof CommanderError
      ? outcomeOfParserError(context, error)
      : report(context, error);
  }
}

/** The parser has already printed its help or its complaint. */
async function outcomeOfParserError(context: Context, error: CommanderError): Promise<Outcome> {
  if (error.exitCode === 0) return 0;
  const missing = error.code === 'commander.help';
  const message = missing ? 'a command is missing' : error.message.replace(/^error: /, '');
  await context.result({ error: { code: 'USAGE', message } }, () => []);
  return 2;
}

async function report(context: Context, error: unknown): Promise<Outcome> {
  const { explain } = await import('./advice.js');
  const { hints, ...failure } = explain(error);
  context.logger.error(failure.message);
  context.advise(hints);
  // An error without a code is a fault in hapctl, and a report of it needs the stack.
  if (failure.code === 'FAILED' && error instanceof Error) context.logger.debug(error.stack ?? '');
  await context.result({ error: failure }, () => []);
  return failure.code === 'USAGE' ? 2 : 1;
}
