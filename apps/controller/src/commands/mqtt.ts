import type { Context } from '../context.js';
import { UsageError } from '../failure.js';
import { Broker } from '../mqtt/broker.js';
import { brokerAddress } from '../mqtt/broker-address.js';
import { Mirror } from '../mqtt/mirror.js';
import { levels } from '../mqtt/topics.js';
import { reportOutages } from '../report.js';

interface MqttOptions {
  readonly prefix: string;
  readonly only?: string[];
  readonly readOnly?: boolean;
}

export async function mqtt(
  context: Context,
  url: string | undefined,
  options: MqttOptions,
): Promise<void> {
  const { logger, signal } = context;
  const address = brokerAddress(url, context.terminal.env);
  const prefix = options.prefix.replace(/\/+$/, '');
  if (!/^[^$+#\p{C}][^+#\p{C}]*$/u.test(prefix)) {
    throw new UsageError('--prefix must be a topic without + or #, and not start with $');
  }
  const chosen = await context.devices(options.only);
  // Topics come from all the aliases, so that --only changes none of them.
  const named = (await context.devices()).map((device) => {
    return { id: device.id, names: [device.alias] as const, device };
  });
  const roots = [...levels(named)]
    .filter(([{ device }]) => chosen.includes(device))
    .map(([{ device }, level]) => ({ device, root: `${prefix}/${level}` }));

  const broker = new Broker({
    address,
    statusTopic: `${prefix}/status`,
    filters: options.readOnly ? [] : roots.map(({ root }) => `${root}/+/+/+/set`),
    logger: { warn: logger.warn, info: (text) => context.err.line(text) },
    onMessage(topic, payload) {
      const mirror = mirrors.find(({ root }) => topic.startsWith(`${root}/`));
      void mirror?.write(topic.slice(0, -'/set'.length), payload);
    },
  });
  const mirrors = roots.map(({ device, root }) => new Mirror(device, root, broker, context));
  try {
    await broker.connected(signal);
    for (const { device, root } of roots) {
      reportOutages(context, device);
      context.err.line(`Publishing ${device.alias} under ${root}/`);
    }
    // A mirror ends early only on a fault that no retry cures, and the others go on.
    const ends = await Promise.all(mirrors.map((mirror) => mirror.run()));
    context.failed = ends.every((end) => end === 'failed');
  } finally {
    await broker.close();
  }
}
