import { count } from '@hapstack/util';
import { describeServer } from '../data-folder/stored-servers.js';
import { Failure } from '../failure.js';
import { type Imported, importHome, type Software } from '../import/index.js';
import { isSafetyDevice } from '../import/starter.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';

export interface ImportFlags extends LocationFlags {
  readonly deviceId?: readonly string[];
  readonly accessories?: string;
  readonly add?: boolean;
}

export async function importFrom(
  software: Software,
  path: string,
  flags: ImportFlags,
): Promise<void> {
  const locations = locateForUpkeep(flags);
  const notes = new Set<string>();
  const imported = await importHome({
    ...locations,
    software,
    path,
    deviceIds: flags.deviceId ?? [],
    accessoriesFile: flags.accessories,
    add: flags.add ?? false,
    note: (message) => void notes.add(message),
  }).catch((error: unknown) => {
    if (!(error instanceof Failure)) throw error;
    throw new Failure(error.code, printable(error.message), { cause: error });
  });
  const { servers, saved } = imported;
  const sections = [
    [`Imported into ${locations.dataDir}:`, ...servers.map(describeImported)],
    saved ? [`The state from before is in ${saved}`] : [],
    describeStarter(imported, locations.configFile),
    notes.size > 0 ? ['Not carried over, or left for you to do:', ...notes] : [],
    ['Stop the old program for good before you start hap-bridge. Its files are unchanged.'],
  ];
  const paragraphs = sections.map((lines) => lines.map(printable).join('\n  '));
  console.log(paragraphs.filter(Boolean).join('\n\n'));
}

function describeImported(server: Imported['servers'][number]): string {
  const { place, ids, scope } = server;
  const role =
    place === 'standalone'
      ? `It stands alone, with "standalone: true" and the id ${scope.replace('standalone-', '')}`
      : `It is bridge ${place}, with ${count(ids, 'accessory', 'accessories')}`;
  return `${describeServer(server)}. ${role}`;
}

function describeStarter({ starter }: Imported, configFile: string): string[] {
  if (!starter) {
    return [
      'The source describes no accessory, so no config was written.',
      `Put yours into ${configFile} before you start: the Home app deletes what is not listed.`,
    ];
  }
  const { file, accessories } = starter;
  const safetyDevices = accessories.filter(isSafetyDevice).map(({ name }) => name);
  return [
    `Wrote a config with ${count(accessories.length, 'accessory', 'accessories')}: ${file}`,
    ...(file === configFile
      ? []
      : [`${configFile} was left as it is. Copy them into it: until then they show No Response.`]),
    'They are VIRTUAL: they look right in the Home app, but reach no device until each has a source.',
    ...(safetyDevices.length > 0
      ? [
          `Until then these secure nothing and raise no alarm, whatever they show: ${safetyDevices.join(', ')}`,
        ]
      : []),
  ];
}
