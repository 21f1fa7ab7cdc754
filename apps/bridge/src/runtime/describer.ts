// Takes a found device the way of an accessory of the config: checked, built and bound.
import type { Logger } from '@hapstack/accessory-model';
import { completeBinding } from '../binding/complete.js';
import type { Broker } from '../broker/broker.js';
import { loadEngines } from '../codec/engines.js';
import { buildServices, loadAdaptiveLighting } from '../config/build-accessory.js';
import { checkDescription } from '../config/check/bridge.js';
import type { Describe } from '../source.js';
import { MqttSource } from '../sources/mqtt/index.js';
import { Outages } from './outages.js';
import { stopSparingMemory } from './v8-flags.js';

const MANY = 150;

export async function createDescriber(options: {
  readonly broker: Broker;
  readonly logger: Logger;
}): Promise<Describe> {
  const [addAdaptiveLighting] = await Promise.all([loadAdaptiveLighting(), loadEngines()]);
  let count = 0;
  return (entry, { signal, broker = options.broker, earlier }) => {
    if (++count === MANY) stopSparingMemory();
    const config = checkDescription(entry);
    const built = buildServices(config, addAdaptiveLighting);
    const attachment = new Outages(built, config, (text) => text).attachment(signal);
    new MqttSource(broker, options.logger).attach(attachment);
    completeBinding(built, signal, earlier);
    return attachment;
  };
}
