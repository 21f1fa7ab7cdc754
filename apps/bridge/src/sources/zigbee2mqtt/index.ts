import { Broker } from '../../broker/broker.js';
import type { MqttConfig } from '../../broker/schema.js';
import type { Source, SourceContext } from '../../source.js';
import { Network } from './network.js';
import type { Zigbee2MqttConfig } from './schema.js';

/** The device list is one message, of several kilobytes a device. */
const LARGEST_PACKET = 16 << 20;

export function open(
  context: SourceContext,
  { mqtt, zigbee2mqtt }: { readonly mqtt: MqttConfig; readonly zigbee2mqtt: Zigbee2MqttConfig },
): Source {
  const prefix = zigbee2mqtt.baseTopic.replace(/\/?$/, '/');
  const network = new Network(zigbee2mqtt, {
    ...context,
    publish: (topic, payload) => broker.publish(prefix + topic, JSON.stringify(payload)),
  });
  // The MQTT source may be connected too, and a broker allows each client id once.
  const clientId = mqtt.clientId && `${mqtt.clientId}-zigbee2mqtt`;
  const broker: Broker = new Broker(
    { ...mqtt, clientId },
    {
      logger: context.logger,
      largestPacket: LARGEST_PACKET,
      onHealth: (health) => network.brokerChanged(health),
    },
  );
  // Everything, so that a state which comes before the device list is heard as well.
  broker.subscribe(`${prefix}#`, (message) =>
    network.hear({ ...message, topic: message.topic.slice(prefix.length) }),
  );
  return {
    health: () => network.health,
    async close() {
      await broker.close();
      network.close();
    },
  };
}
