import { count } from '@hapstack/util';
import type { Context } from '../context.js';
import { save } from '../output/file.js';

export async function exportPairings(
  context: Context,
  file: string | undefined,
  { only, force = false }: { only?: string[]; force?: boolean },
): Promise<void> {
  const aliases = (await context.devices(only)).map(({ alias }) => alias);
  const text = await (await context.controller()).exportPairings(aliases);
  if (file === undefined || file === '-') {
    context.out.lines(text.trimEnd().split('\n'));
    context.err.line('These keys are secret. `hapctl export FILE` saves them for you alone.');
    return;
  }
  await save(file, text, { replace: force, mode: 0o600 });
  await context.result({ file, aliases }, () => [
    `Wrote ${count(aliases.length, 'pairing')} to ${file}. Whoever has it controls those devices.`,
  ]);
}
