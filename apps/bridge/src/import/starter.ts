// The config that an import writes. It has no setup code, which stays in the data folder.
import { type Accessory, cleanName } from '@hapstack/accessory-model';
import { dump } from 'js-yaml';
import { checkText } from '../config/index.js';
import { configEntry, isCamera } from './config-entry.js';
import type { Note } from './old-home.js';
import type { Placed } from './plan.js';

const HEADING = `# Written by "hap-bridge import".
# Every accessory here is VIRTUAL: it shows whatever was last written to it, and reaches no device
# until you give its characteristics a source, such as mqtt, http or command.
# The Home app knows each accessory by its id, and each service by its type and id: keep those.
# Names and order may change freely.
`;
const PLUGINS_HEADING = `# Written by "hap-bridge import". hap-bridge reads this file again whenever you save it.
# The blocks under "homebridge" are as in Homebridge's config.json, and may hold passwords.
`;
const WEB_PORT = 8581;
const CAUTION = '# VIRTUAL: this secures nothing and raises no alarm until it has a source.\n';
const SAFETY_SERVICES =
  /^(Lock|GarageDoor|SecuritySystem|Door$|(Smoke|CarbonMonoxide|Leak|Contact)Sensor)/;

export interface Starter {
  /** What the file holds. */
  readonly data: object;
  readonly yaml: string;
  readonly accessories: readonly Accessory[];
}

export interface StarterSettings {
  readonly name: string | undefined;
  readonly port: number | undefined;
  readonly bridgeNames?: Readonly<Record<number, string>>;
}

/** Whether people rely on it for their safety. */
export function isSafetyDevice({ services }: Accessory): boolean {
  return services.some(({ type }) => SAFETY_SERVICES.test(type.name));
}

/** What is left out of it stays listed as unavailable. */
export async function starterFor(
  placed: readonly Placed[],
  bridge: StarterSettings,
  note: Note,
): Promise<Starter> {
  const written: { accessory: Accessory; entry: object; yaml: string }[] = [];
  for (const { accessory, place } of placed) {
    const entry = configEntry(accessory, place);
    const yaml = toYaml([entry]);
    const obstacle = isCamera(accessory)
      ? `It is a camera: "hap-bridge entry ${accessory.id}" gives an entry to put its source into.`
      : await mistakeIn(yaml, accessory.id);
    if (!obstacle) written.push({ accessory, entry, yaml });
    else note(`${accessory.name} (${accessory.id}) is unavailable until you add it. ${obstacle}`);
  }
  const settings = settingsOf(bridge);
  const entries = written.map(
    ({ accessory, yaml }) => (isSafetyDevice(accessory) ? CAUTION : '') + yaml,
  );
  const list = entries.length > 0 ? `\n${entries.join('\n').replace(/^(?=.)/gm, '  ')}` : ' []\n';
  return {
    data: { ...settings, accessories: written.map(({ entry }) => entry) },
    yaml: `${HEADING}\n${toYaml(settings)}\naccessories:${list}`,
    accessories: written.map(({ accessory }) => accessory),
  };
}

export function starterForPlugins(homebridge: object, bridge: StarterSettings): Starter {
  // Homebridge's users are used to setting plugins up from a web page.
  const settings = { ...settingsOf(bridge), web: { port: WEB_PORT, edit: true } };
  return {
    data: { ...settings, homebridge },
    yaml: `${PLUGINS_HEADING}\n${toYaml(settings)}\n${dump({ homebridge }, { lineWidth: -1, noRefs: true })}`,
    accessories: [],
  };
}

function settingsOf({ name, port, bridgeNames = {} }: StarterSettings): object {
  return {
    name: cleanName(name ?? '') || undefined,
    port,
    bridgeNames: Object.keys(bridgeNames).length > 0 ? bridgeNames : undefined,
    web: { port: WEB_PORT },
  };
}

export function toYaml(data: unknown): string {
  const yaml = dump(JSON.parse(JSON.stringify(data)), { lineWidth: -1, flowLevel: 5 });
  // The quotes are for YAML 1.1, where On is a flag.
  return yaml.replace(/^( +)'On':/gm, '$1On:');
}

/** Reads the entry back as the bridge will, so that the starter is sure to load. */
async function mistakeIn(yaml: string, id: string): Promise<string | undefined> {
  const { config, mistakes } = await checkText(`accessories:\n${yaml}`, 'config.yaml');
  const mistake = mistakes[0]?.message;
  return (
    mistake ?? (config?.accessories[0]?.id === id ? undefined : 'A config cannot spell its id.')
  );
}
