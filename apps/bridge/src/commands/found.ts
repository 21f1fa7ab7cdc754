import { printable, quote } from '@hapstack/util';
import { ask } from '../control/ask.js';
import { Failure } from '../failure.js';
import { isCalled } from '../finder/selection.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import type { FoundSection } from '../runtime/open-sources.js';
import type { FoundReport } from '../source.js';

const PASTING = `# Paste this under "accessories:". While it keeps its id and its services' ids, it
# takes the place of the found device, with its room and automations.`;

export async function found(
  device: string | undefined,
  flags: LocationFlags & { readonly json?: boolean },
): Promise<void> {
  const { dataDir } = locateForUpkeep(flags);
  const sections = await ask(dataDir, 'found');
  if (!sections) {
    const advice = 'Start it, or give this command the same --data-dir.';
    throw new Failure('NOT_RUNNING', `Only a running bridge knows what it has found. ${advice}`);
  }
  if (device === undefined)
    return console.log(flags.json ? JSON.stringify(sections, null, 2) : listOf(sections));
  const { section, key, reason = 'no entry can describe it' } = theOneCalled(device, sections);
  const entry = await ask(dataDir, 'foundEntry', section, key);
  if (!entry) throw new Failure('NOT_FOUND', `${quote(device)} cannot be printed: ${reason}.`);
  if (flags.json) return console.log(JSON.stringify(entry, null, 2));
  const { dump } = await import('js-yaml');
  const text = dump([entry], { lineWidth: -1, flowLevel: 7 }).replace(/^( +)'On':/gm, '$1On:');
  console.log(`${PASTING}\n${text.trimEnd().replace(/^(?=.)/gm, '  ')}`);
}

function listOf(sections: readonly FoundSection[]): string {
  if (sections.length === 0)
    return 'The config has no zigbee2mqtt, mqttDiscovery, tasmota or homekit.';
  return sections
    .flatMap(({ section, devices }) => [
      `${section}:${devices.length === 0 ? ' nothing yet' : ''}`,
      ...devices.map((device) => `  ${printable(lineOf(device))}`),
    ])
    .join('\n');
}

function lineOf({ key, name, description, state, reason }: FoundReport): string {
  const title = state === 'refused' ? key : `${key}  ${name}`;
  return [title, description && `(${description})`, reason && `${state}: ${reason}`]
    .filter(Boolean)
    .join('  ');
}

function theOneCalled(typed: string, sections: readonly FoundSection[]) {
  const all = sections.flatMap(({ section, devices }) =>
    devices.map((device) => ({ ...device, section })),
  );
  const [first, ...others] = all.filter(
    ({ key, name, aliases, accessory }) =>
      accessory === typed || isCalled({ id: key, name, aliases }, typed),
  );
  if (first && others.length === 0) return first;
  const problem = first
    ? `Several devices are called ${quote(typed)}. Give its id`
    : `No found device is called ${quote(typed)}`;
  throw new Failure('NOT_FOUND', `${problem}: "hap-bridge found" lists them.`);
}
