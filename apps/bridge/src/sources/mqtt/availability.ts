// Topics on which a device says whether it is there.
import type { Logger } from '@hapstack/accessory-model';
import type { Broker, Message } from '../../broker/broker.js';
import { TEXT_SHAPE } from '../../codec/codec.js';
import { Payload } from '../../codec/payload.js';
import { createReader } from '../../codec/reader.js';
import { flagOf } from '../../schema/scalar.js';
import { entriesOf } from '../../schema/shapes.js';
import type { Attachment } from '../../source.js';
import type { AvailabilityConfig, MqttAvailabilityConfig } from './schema.js';

export function watchAvailability(
  { setOutage, signal }: Pick<Attachment, 'setOutage' | 'signal'>,
  settings: AvailabilityConfig,
  { broker, logger, onReturn }: { broker: Broker; logger: Logger; onReturn(): void },
): void {
  const { mode = 'latest', initially = 'online' } = settings;
  const entries = entriesOf(settings.mqtt);
  /** What each topic has said on this connection, the latest last. */
  const said = new Map<MqttAvailabilityConfig, boolean>();
  const isThere = (entry: MqttAvailabilityConfig) => said.get(entry) ?? initially === 'online';

  function show(): void {
    const counted = mode === 'latest' && said.size > 0 ? [...said.keys()].slice(-1) : entries;
    const gone =
      mode === 'any' && counted.some(isThere) ? undefined : counted.find((one) => !isThere(one));
    const reason =
      gone && said.has(gone) ? 'says that it is offline' : 'has not said that it is online';
    setOutage(
      settings,
      gone && broker.health.state === 'up' ? `${gone.topic} ${reason}` : undefined,
    );
  }

  for (const entry of entries) {
    const { topic, online, offline, ignoreOthers } = entry;
    const read = createReader(entry, TEXT_SHAPE);
    let hasWarned = false;
    const hear = ({ payload, retained }: Message): void => {
      const reading = read(new Payload(payload));
      const word =
        reading && 'value' in reading ? isOnline(String(reading.value), entry) : undefined;
      if (word === undefined && ignoreOthers) return;
      if (word === undefined && payload !== '') {
        if (reading && !hasWarned)
          logger.warn(`A message on ${topic} says neither "${online}" nor "${offline}".`);
        hasWarned ||= reading !== undefined;
        return;
      }
      const isReturn = word && !retained && said.get(entry) !== true;
      // An empty message takes back what the topic has said.
      said.delete(entry);
      if (word !== undefined) said.set(entry, word);
      show();
      if (isReturn) onReturn();
    };
    broker.subscribe(topic, hear, signal);
  }
  // The device may come back unheard during an outage. If it has not, the broker says so again.
  broker.onHealth(() => {
    said.clear();
    show();
  }, signal);
  show();
}

function isOnline(text: string, entry: MqttAvailabilityConfig): boolean | undefined {
  const { online, offline, ignoreOthers } = entry;
  const word = text.trim().toLowerCase();
  if (word === online.toLowerCase()) return true;
  if (word === offline.toLowerCase()) return false;
  return ignoreOthers ? undefined : flagOf(word);
}
