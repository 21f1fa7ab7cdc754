// Listens to a device for an entry that is not saved, through the sources that would serve it.

import { fitValue } from '@hapstack/accessory-model';
import { memoryStore } from '@hapstack/storage';
import { maskSecrets, pause } from '@hapstack/util';
import { Link } from '../../binding/link.js';
import type { Reading } from '../../codec/reader.js';
import { buildAccessory } from '../../config/build-accessory.js';
import type { AccessoryConfig, Config } from '../../config/index.js';
import { Log } from '../../log.js';
import { OpenSources } from '../../runtime/open-sources.js';
import { AccessoryRegistry } from '../../runtime/registry.js';
import { planSources } from '../../sources/index.js';
import type { Heard, PreviewEvents } from '../home/shapes.js';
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
  const log = new Log({ output: { write() {} } });
  log.hide(secrets);
  const sources = new OpenSources(
    new AccessoryRegistry(new Map(), log.logger()),
    log,
    memoryStore(),
  );
  const plans = await planSources({ ...config, accessories: [entry] }, dataDir);
  const built = await buildAccessory(entry);
  const links = built.services.flatMap(({ characteristics }) =>
    characteristics.map(({ characteristic }) => Link.of(characteristic)),
  );
  for (const link of links)
    link.preview = (text, reading) => send('heard', heardOf(link, text, reading, mask));
  try {
    // With the bridge's own client id, the broker would drop the bridge's connection.
    const mqtt = config.mqtt && { ...config.mqtt, clientId: undefined };
    await sources.follow(
      plans.filter(({ name }) => PREVIEWED.includes(name)),
      mqtt,
    );
    sources.attach(built, entry, () => signal);
    const inputs = new Set(links.flatMap((link) => link.inputs.map(({ name }) => mask(name))));
    send('listening', [...inputs]);
    while (inputs.size > 0 && !signal.aborted) {
      await pause(POLL_MS, signal);
      const down = sources.health().find(({ state }) => state === 'down')?.detail;
      send('outage', { reason: built.accessory.unavailableReason ?? (down && mask(down)) });
    }
  } finally {
    await sources.close();
  }
}

function heardOf(
  { characteristic }: Link,
  text: string,
  reading: Reading,
  mask: (text: string) => string,
): Heard {
  const value =
    reading && 'value' in reading ? fitValue(characteristic.props, reading.value) : null;
  let problem = reading ? undefined : 'this changes nothing.';
  if (reading && 'fault' in reading)
    problem = mask(`the device sent ${reading.fault}. ${reading.hint ?? ''}`.trim());
  return {
    service: keyOf(characteristic.service),
    characteristic: characteristicView(characteristic, value ?? null),
    raw: mask(text).slice(0, LONGEST_SHOWN),
    problem,
  };
}
