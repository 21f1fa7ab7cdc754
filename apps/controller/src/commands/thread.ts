import type { Context } from '../context.js';
import { UsageError } from '../failure.js';
import { readText } from '../input.js';
import { dim } from '../output/printer.js';

/** The dataset holds the network key, so it comes from a file or a pipe, and is never repeated. */
export async function join(context: Context, alias: string, file = '-'): Promise<void> {
  const { terminal, signal, options } = context;
  const hint = 'For example: ot-ctl dataset active -x | hapctl thread join lock';
  if ([alias, file].some((argument) => /[\da-f]{32}/i.test(argument))) {
    throw new UsageError(
      'give the dataset in a file or on standard input, where other users cannot see it',
      [hint],
    );
  }
  if (file === '-' && terminal.stdin.isTTY)
    throw new UsageError('name a file with the dataset, or pipe it in', [hint]);
  const dataset = await readText(terminal, file);
  const device = await context.device(alias);
  context.err.line(dim('Sending the dataset, and waiting for the device to appear on the mesh…'));
  await device.joinThread(dataset, { signal, timeout: options.timeout });
  await context.result({ alias: device.alias, id: device.id, transport: 'thread' }, () => [
    `${device.alias} has joined the mesh. Bluetooth is used when it does not answer there.`,
  ]);
}
