import { dirname } from 'node:path';
import { count } from '@hapstack/util';
import { describeServer } from '../data-folder/stored-servers.js';
import { Failure } from '../failure.js';
import { type Imported, importHome, importPlugins, type Software } from '../import/index.js';
import { isSafetyDevice } from '../import/starter.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';
import { warningsOf } from '../sources/homebridge/requirements.js';

export interface ImportFlags extends LocationFlags {
  readonly deviceId?: readonly string[];
  readonly accessories?: string;
  readonly add?: boolean;
  readonly pluginPath?: readonly string[];
  readonly pluginsOnly?: boolean;
}

export async function importFrom(
  software: Software,
  path: string,
  flags: ImportFlags,
): Promise<void> {
  const locations = locateForUpkeep(flags);
  const notes = new Set<string>();
  const imported = await (flags.pluginsOnly ? importPlugins : importHome)({
    ...locations,
    software,
    path,
    deviceIds: flags.deviceId ?? [],
    accessoriesFile: flags.accessories,
    pluginPaths: flags.pluginPath,
    add: flags.add ?? false,
    note: (message) => void notes.add(message),
  }).catch((error: unknown) => {
    if (!(error instanceof Failure)) throw error;
    throw new Failure(error.code, printable(error.message), { cause: error });
  });
  const { servers, saved, plugins } = imported;
  const sections = [
    servers.length > 0
      ? [`Imported into ${locations.dataDir}:`, ...servers.map(describeImported)]
      : [],
    saved ? [`The state from before is in ${saved}`] : [],
    describeConfig(imported, locations.configFile),
    notes.size > 0 ? ['Not carried over, or left for you to do:', ...notes] : [],
    ['Stop the old program for good before you start hap-bridge. Its files are unchanged.'],
    plugins ? describePlugins(plugins) : [],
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

function describePlugins({ homebridge, processes }: NonNullable<Imported['plugins']>): string[] {
  const lines = processes.flatMap(({ name, blocks, plugins, isDisabled, obstacle, remedy }) => {
    const aliases = [...new Set(blocks.map(({ alias }) => alias))].join(', ');
    const label = `${[name, plugins[0]?.version].join(' ').trim()} (${aliases})`;
    if (isDisabled)
      return `${label} will not run: it is disabled. Its accessories show No Response.`;
    if (obstacle)
      return `${label} will not run: ${obstacle}. Its accessories show No Response until you run "${remedy}".`;
    const warnings = plugins.flatMap((plugin) => warningsOf(plugin, homebridge));
    return [
      `${label} will run.`,
      ...warnings.map(({ message, advice }) => `  ${message}. ${advice}`),
    ];
  });
  const heading = homebridge
    ? `Plugins, on Homebridge ${homebridge.version} in ${dirname(homebridge.folder)}, which must stay installed:`
    : 'Plugins (Homebridge was not found. If it is installed, name its folder with --plugin-path):';
  return [heading, ...lines];
}

function describeConfig({ starter, added, plugins }: Imported, configFile: string): string[] {
  if (added) {
    const { before, replaced } = added;
    return [
      `Added the plugins' blocks to ${configFile}. As it was, it is in ${before}`,
      ...(replaced.length > 0
        ? [`These were virtual there, and now come from their plugins: ${replaced.join(', ')}`]
        : []),
    ];
  }
  if (!starter) {
    return [
      'The source describes no accessory, so no config was written.',
      `Put yours into ${configFile} before you start: the Home app deletes what is not listed.`,
    ];
  }
  const { file, accessories } = starter;
  const leftAlone =
    file === configFile
      ? []
      : [`${configFile} was left as it is. Copy them into it: until then they show No Response.`];
  if (plugins) return [`Wrote a config with the plugins' blocks: ${file}`, ...leftAlone];
  const safetyDevices = accessories.filter(isSafetyDevice).map(({ name }) => name);
  return [
    `Wrote a config with ${count(accessories.length, 'accessory', 'accessories')}: ${file}`,
    ...leftAlone,
    'They are VIRTUAL: they look right in the Home app, but reach no device until each has a source.',
    ...(safetyDevices.length > 0
      ? [
          `Until then these secure nothing and raise no alarm, whatever they show: ${safetyDevices.join(', ')}`,
        ]
      : []),
  ];
}
