// Completes from the program's own definition and from stored state, never from the network.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import type { Argument, Command, Option } from 'commander';
import type { Context } from '../context.js';
import type { Shell } from './scripts.js';
import { quoteForBash, splitLine } from './shell-line.js';

interface Position {
  readonly command: Command;
  readonly operands: readonly string[];
  /** The option that still lacks its value. */
  readonly pending?: Option;
  readonly dataDir?: string;
}

export async function complete(
  context: Context,
  program: Command,
  shell: Shell,
  text: string,
): Promise<void> {
  const line = splitLine(text);
  const position = locate(program, line.words.slice(1));
  context.options = { dataDir: position.dataDir?.replace(/^(~|\$HOME)(?=\/|$)/, homedir) };
  const found = await candidates(context, position, line.current);
  if (found === 'files') return context.out.line('files');
  const typed = line.current.toLowerCase();
  const fitting = found.filter((candidate) => candidate.toLowerCase().startsWith(typed));
  const words = shell === 'bash' ? fitting.map((word) => quoteForBash(word, line)) : fitting;
  context.out.lines(['words', ...words]);
}

function locate(program: Command, words: readonly string[]): Position {
  let command = program;
  let pending: Option | undefined;
  let dataDir: string | undefined;
  const operands: string[] = [];
  for (const word of words.flatMap((it) => /^(--[\w-]+)=(.*)$/s.exec(it)?.slice(1) ?? [it])) {
    const option = optionsOf(command).find(({ long, short }) => word === long || word === short);
    const subcommand = command.commands.find((it) => it.name() === word);
    if (pending?.long === '--data-dir') dataDir = word;
    if (pending) pending = undefined;
    else if (option) pending = option.required ? option : undefined;
    else if (subcommand) command = subcommand;
    else operands.push(word);
  }
  return { command, operands, pending, dataDir };
}

function optionsOf(command: Command): Option[] {
  const help = command.createHelp();
  return [...help.visibleOptions(command), ...help.visibleGlobalOptions(command)];
}

async function candidates(
  context: Context,
  { command, operands, pending }: Position,
  current: string,
): Promise<readonly string[] | 'files'> {
  if (!pending && current.startsWith('-')) return optionsOf(command).flatMap((it) => it.long ?? []);
  if (!pending && command.commands.length > 0) {
    return command
      .createHelp()
      .visibleCommands(command)
      .map((it) => it.name());
  }
  const slot = pending ?? argumentAt(command, operands.length);
  if (slot?.argChoices) return slot.argChoices;
  let kind = pending ? /<(.+)>/.exec(pending.flags)?.[1] : slot?.name();
  if (kind === 'more') kind = operands.length % 2 ? 'target' : 'value';
  if (kind === 'file' || kind === 'dir') return 'files';
  if (!kind || pending?.long === '--as' || !existsSync(await context.dataDir())) return [];
  const { storedCandidates } = await import('./stored.js');
  return storedCandidates(context, kind, command.name(), operands).catch(() => []);
}

function argumentAt({ registeredArguments: all }: Command, index: number): Argument | undefined {
  return all[index] ?? all.find(({ variadic }) => variadic);
}
