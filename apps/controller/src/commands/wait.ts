import { Status } from '@hapstack/accessory-model/link';
import type { Context } from '../context.js';
import { CommandError } from '../failure.js';
import { jsonOfItem, reportOutages } from '../report.js';
import { Directory } from '../targets/directory.js';
import { resolveOne } from '../targets/resolve.js';
import { parseValue } from '../values/parse.js';
import { bareValue, showValue } from '../values/show.js';
import { currentOrCached } from './watch.js';

/** Without `--timeout` it waits for ever, also through outages. */
export async function wait(
  context: Context,
  alias: string,
  target: string,
  text: string,
): Promise<void> {
  const { timeout } = context.options;
  const expiry = timeout === undefined ? undefined : AbortSignal.timeout(timeout);
  const signal = expiry ? AbortSignal.any([context.signal, expiry]) : context.signal;
  const device = await context.device(alias);
  reportOutages(context, device);
  const database = await currentOrCached(device, signal).catch((error: unknown) => {
    if (!expiry?.aborted) throw error;
    throw new CommandError(
      'TIMEOUT',
      `${device.alias} did not answer within ${Number(timeout) / 1000} s`,
    );
  });
  const directory = new Directory(database);
  const { remote } = resolveOne(directory, target, 'pr');
  const label = directory.label(remote);
  const { value: wanted, note } = parseValue(text, remote, label, 'wait for');
  if (note) context.logger.warn(note);

  let last = '';
  for await (const { value } of device.watch({
    characteristics: [remote],
    initial: true,
    signal,
  })) {
    if (bareValue(value) === bareValue(wanted)) {
      const item = { aid: remote.aid, iid: remote.iid, status: Status.Success, value };
      return context.result(jsonOfItem(directory, item), () => []);
    }
    last = `; it was last ${showValue(value, remote.description)}`;
  }
  context.signal.throwIfAborted();
  const shown = showValue(wanted, remote.description);
  const seconds = expiry?.aborted ? ` within ${Number(timeout) / 1000} s` : '';
  throw new CommandError('TIMEOUT', `${label} did not become ${shown}${seconds}${last}`);
}
