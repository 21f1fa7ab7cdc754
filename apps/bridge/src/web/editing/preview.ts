// Listens to a device for an entry that is not saved, through the sources that would serve it.

import { type Accessory, fitValue } from '@hapstack/accessory-model';
import { localRequester, snapshot } from '@hapstack/accessory-model/serving';
import { memoryStore } from '@hapstack/storage';
import { maskSecrets, pause } from '@hapstack/util';
import { Link } from '../../binding/link.js';
import type { Reading } from '../../codec/reader.js';
import { buildAccessory } from '../../config/build-accessory.js';
import type { AccessoryConfig, Config } from '../../config/index.js';
import { Log } from '../../log.js';
import { OpenSources } from '../../runtime/open-sources.js';
import { AccessoryRegistry } from '../../runtime/registry.js';
import type { RunningBridge } from '../../runtime/running-bridge.js';
import { planSources } from '../../sources/index.js';
import type { Heard, PreviewEvents } from '../home/shapes.js';
import { characteristicView, keyOf } from '../home/views.js';
import { ownWordsOf } from '../http/http-error.js';

const LISTENING = ['mqtt', 'http', 'webhooks'];
/** These start programs, which must not run while they are half typed. */
const RUNNING = ['command', 'camera'];
const PICTURE = { width: 640, height: 360 };
const LONGEST_SHOWN = 1000;
const POLL_MS = 500;

export interface PreviewOptions {
  readonly config: Config;
  readonly entry: AccessoryConfig;
  readonly secrets: readonly string[];
  readonly bridge: RunningBridge;
  /** The user has asked for the entry's programs to be run. */
  readonly mayRun: boolean;
  readonly signal: AbortSignal;
  send<Name extends keyof PreviewEvents>(name: Name, data: PreviewEvents[Name]): void;
}

/** Runs until `signal` aborts. It sets nothing on the device. */
export async function preview(options: PreviewOptions): Promise<void> {
  const { config, entry, secrets, bridge, mayRun, signal, send } = options;
  const mask = (text: string): string => maskSecrets(text, secrets);
  const log = new Log({ output: { write() {} } });
  log.hide(secrets);
  const sources = new OpenSources(
    new AccessoryRegistry(new Map(), log.logger()),
    log,
    memoryStore(),
  );
  const plans = await planSources({ ...config, accessories: [entry] }, bridge.store.location);
  const withheld = mayRun
    ? []
    : plans.map(({ name }) => name).filter((name) => RUNNING.includes(name));
  // Where the bridge holds the port for webhooks, the entry listens there.
  const shared = bridge.sources.has('webhooks') ? 'webhooks' : undefined;
  const own = [...LISTENING, ...(mayRun ? RUNNING : [])].filter((name) => name !== shared);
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
      plans.filter(({ name }) => own.includes(name)),
      mqtt,
    );
    sources.attach(built, entry, () => signal);
    if (shared) bridge.sources.attach(built, entry, () => signal, shared);
    send('withheld', withheld);
    const inputs = new Set(links.flatMap((link) => link.inputs.map(({ name }) => mask(name))));
    send('listening', [...inputs]);
    if (mayRun && entry.camera) await sendPicture(built.accessory, send, mask);
    while (inputs.size > 0 && !signal.aborted) {
      await pause(POLL_MS, signal);
      const down = sources.health().find(({ state }) => state === 'down')?.detail;
      send('outage', { reason: built.accessory.unavailableReason ?? (down && mask(down)) });
    }
  } finally {
    await sources.close();
  }
}

async function sendPicture(
  accessory: Accessory,
  send: PreviewOptions['send'],
  mask: (text: string) => string,
): Promise<void> {
  try {
    const jpeg = await snapshot(accessory, PICTURE, localRequester);
    send('picture', Buffer.from(jpeg).toString('base64'));
  } catch (error) {
    send('outage', { reason: mask(ownWordsOf(error) ?? 'the camera gives no picture') });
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
