import type { Context } from '../context.js';
import { UsageError } from '../failure.js';
import { Broker } from '../mqtt/broker.js';
import { brokerAddress } from '../mqtt/broker-address.js';
import { Mirrors } from '../mqtt/mirrors.js';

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
  const only = options.only && (await context.devices(options.only));
  const broker = new Broker({
    address,
    statusTopic: `${prefix}/status`,
    logger: { warn: logger.warn, info: (text) => context.err.line(text) },
  });
  try {
    await broker.connected(signal);
    const end = await new Mirrors(context, broker, { ...options, prefix, only }).run();
    context.failed = end === 'failed';
  } finally {
    await broker.close();
  }
}
