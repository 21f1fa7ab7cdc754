// Listens to a device for an entry that is not saved, through the sources that would serve it.
import { memoryStore } from '@hapstack/storage';
import { maskSecrets, pause } from '@hapstack/util';
import { buildAccessory } from '../../config/build-accessory.js';
import type { AccessoryConfig, Config } from '../../config/index.js';
import { Log } from '../../log.js';
import { OpenSources } from '../../runtime/open-sources.js';
import { AccessoryRegistry } from '../../runtime/registry.js';
import { type BuiltAccessory, characteristicsOf } from '../../source.js';
import { planSources } from '../../sources/index.js';
import type { PreviewEvents } from '../home/shapes.js';
import { characteristicView, keyOf } from '../home/views.js';

/** A command must not run while it is half typed, and the port for webhooks is the bridge's. */
const PREVIEWED = ['mqtt', 'http'];
const LONGEST_SHOWN = 1000;
const POLL_MS = 500;

export interface PreviewOptions {
  readonly config: Config;
  readonly entry: AccessoryConfig;
  readonly secrets: readonly string[];
  readonly dataDir: string;
  readonly signal: AbortSignal;
  send<Name extends keyof PreviewEvents>(name: Name, data: PreviewEvents[Name]): void;
}

/** Runs until `signal` aborts. It sets nothing on the device. */
export async function preview(options: PreviewOptions): Promise<void> {
  const { config, entry, secrets, dataDir, signal, send } = options;
  const mask = (text: string): string => maskSecrets(text, secrets);
  const places = placesOf(entry).map(mask);
  send('listening', places);
  if (places.length === 0) return;

  const log = new Log({ output: { write() {} } });
  log.hide(secrets);
  const sources = new OpenSources(
    new AccessoryRegistry(new Map(), log.logger()),
    log,
    memoryStore(),
  );
  const plans = await planSources({ ...config, accessories: [entry] }, dataDir);
  const built: BuiltAccessory = {
    ...(await buildAccessory(entry)),
    preview: ({ characteristic, raw, value = null, problem }) =>
      send('heard', {
        service: keyOf(characteristic.service),
        characteristic: characteristicView(characteristic, value),
        raw: mask(raw).slice(0, LONGEST_SHOWN),
        problem: problem && mask(problem),
      }),
  };
  try {
    // With the bridge's own client id, the broker would drop the bridge's connection.
    const mqtt = config.mqtt && { ...config.mqtt, clientId: undefined };
    await sources.follow(
      plans.filter(({ name }) => PREVIEWED.includes(name)),
      mqtt,
    );
    sources.attach(built, entry, () => signal);
    while (!signal.aborted) {
      await pause(POLL_MS, signal);
      const down = sources.health().find(({ state }) => state === 'down')?.detail;
      send('outage', { reason: built.accessory.unavailableReason ?? (down && mask(down)) });
    }
  } finally {
    await sources.close();
  }
}

/** The topics and URLs that the entry reads. */
function placesOf(entry: AccessoryConfig): string[] {
  const places = characteristicsOf(entry).flatMap(({ mqtt, http }) => [
    ...[mqtt].flat().flatMap((one) => one?.get ?? []),
    ...[http].flat().flatMap((one) => one?.get?.url ?? []),
  ]);
  return [...new Set(places)];
}
