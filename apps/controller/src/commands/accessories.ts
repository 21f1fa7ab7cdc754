import { isButton } from '@hapstack/accessory-model';
import type { Database, RemoteCharacteristic } from '@hapstack/controller';
import { messageOf } from '@hapstack/util';
import type { Context } from '../context.js';
import { bold, dim, type Line } from '../output/printer.js';
import { type Row, table } from '../output/table.js';
import { namesOf } from '../report.js';
import { Directory, idText } from '../targets/directory.js';
import { can, holdsValue } from '../targets/resolve.js';
import { showAllowed, showValue } from '../values/show.js';

const longestValue = 32;
const accessWords = { pr: 'read', pw: 'write', ev: 'notify' } as const;

export async function accessories(context: Context, alias: string): Promise<void> {
  const { signal } = context;
  const device = await context.device(alias);
  const database = await device.database({ refresh: true, signal });
  for (const fault of database.tolerated) context.logger.info(`tolerated: ${fault}`);

  // Not every transport lists values, and a state that a device does not know is listed as a default.
  const unsure = database.characteristics.filter((it) => {
    return holdsValue(it) && !isButton(it) && (it.value === undefined || can(it, 'ev'));
  });
  await device.read(unsure, { signal }).catch((error: unknown) => {
    signal.throwIfAborted();
    context.logger.warn(`some values are missing: ${messageOf(error)}`);
  });

  const directory = new Directory(database);
  const json = context.options.json && withValues(database, directory);
  await context.result(json, () => listing(database, directory));
}

function withValues({ accessories }: Database, directory: Directory): object {
  return {
    accessories: accessories.map(({ aid, name, services }) => ({
      aid,
      name,
      services: services.map(({ description, all, name, typeName }) => ({
        ...description,
        name,
        typeName,
        characteristics: all.map((it) => ({
          ...namesOf(directory, it, it.value),
          ...it.description,
          value: listedValue(it),
        })),
      })),
    })),
  };
}

/** HAP gives `null` for what can be read but has no value now, such as a button. */
function listedValue(characteristic: RemoteCharacteristic): unknown {
  return characteristic.value ?? (can(characteristic, 'pr') ? null : undefined);
}

function listing(database: Database, directory: Directory): Line[] {
  return database.accessories.flatMap(({ aid, name, services }, index) => {
    const rows = services.flatMap((service): Row[] => {
      const own = service.name && service.name !== name ? ` "${service.name}"` : '';
      const title = `  ${service.typeName ?? service.type}${own}`;
      return [[{ text: title, style: 'cyan' }], ...service.all.map((it) => row(directory, it))];
    });
    return [
      ...(index > 0 ? [''] : []),
      [bold(name ?? 'Accessory'), dim(` (aid ${aid})`)],
      ...table(rows),
    ];
  });
}

function row(directory: Directory, characteristic: RemoteCharacteristic): Row {
  const { description, value } = characteristic;
  const shown = [...(value === undefined ? '' : showValue(value, description))];
  if (shown.length > longestValue) shown.splice(longestValue - 1, shown.length, '…');
  const access = (['pr', 'pw', 'ev'] as const).filter((perm) => can(characteristic, perm));
  return [
    dim(`    ${idText(characteristic)}`),
    directory.label(characteristic),
    shown.join(''),
    dim(access.map((perm) => accessWords[perm]).join(' ')),
    dim(can(characteristic, 'pw') ? showAllowed(description) : ''),
  ];
}
