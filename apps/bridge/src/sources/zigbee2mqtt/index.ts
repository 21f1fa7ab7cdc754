import type { Source, SourceContext } from '../../source.js';
import { Network } from './network.js';
import type { Zigbee2MqttConfig } from './schema.js';

/** The device list is one message, of several kilobytes a device. */
const LARGEST_PACKET = 16 << 20;

export async function open(context: SourceContext, settings: Zigbee2MqttConfig): Promise<Source> {
  const { signal } = context;
  const [broker, describe] = [await context.broker(), await context.describer()];
  const network = new Network(settings, { ...context, broker, describe });
  const { prefix, finder } = network;
  broker.allowPackets(LARGEST_PACKET);
  broker.onHealth((health) => network.brokerChanged(health), signal);
  network.brokerChanged(broker.health);
  // Everything, so that a state which comes before the device list is heard as well.
  broker.subscribe(
    `${prefix}#`,
    (message) => network.hear({ ...message, topic: message.topic.slice(prefix.length) }),
    signal,
  );
  return { finder, health: () => network.health, close: async () => network.close() };
}
