import type { TransportName } from '@hapstack/accessory-model/link';
import { codeOf } from '@hapstack/util';
import type { Context } from '../context.js';
import { dim } from '../output/printer.js';
import { Directory } from '../targets/directory.js';
import { resolveAccessory } from '../targets/resolve.js';

export async function identify(
  context: Context,
  name: string,
  accessoryName: string | undefined,
  { transport }: { transport?: TransportName },
): Promise<void> {
  const { signal } = context;
  const device = await context.device(name).catch((error: unknown) => {
    if (codeOf(error) !== 'UNKNOWN_ALIAS' || accessoryName !== undefined) throw error;
  });
  let identified = name;
  if (!device) {
    const controller = await context.controller();
    context.err.line(dim(`"${name}" is no alias, so looking for an unpaired device…`));
    const { timeout } = context.options;
    await controller.identify(name, { signal, timeout, transports: transport && [transport] });
  } else if (accessoryName === undefined) {
    await device.identify({ signal });
  } else {
    const directory = new Directory(await device.database({ signal }));
    const accessory = resolveAccessory(directory, accessoryName);
    await device.identify({ aid: accessory.id, signal });
    [identified] = accessory.names;
  }
  await context.result({ identified }, () => [`Asked ${identified} to identify itself.`]);
}
