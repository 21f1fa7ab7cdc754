import type { Context } from '../context.js';
import { readText } from '../input.js';
import { pairedJson } from '../output/device.js';

export async function importPairings(
  context: Context,
  file: string,
  options: { as?: string },
): Promise<void> {
  const text = await readText(context.terminal, file);
  const controller = await context.controller();
  const { imported, skipped } = await controller.importPairings(text, { alias: options.as });
  await context.result({ imported: imported.map(pairedJson), skipped }, () => [
    ...imported.map(({ alias, id }) => `Imported ${alias} (${id}).`),
    ...skipped.map(({ entry, reason }) => `Skipped ${entry}: ${reason}`),
  ]);
}
