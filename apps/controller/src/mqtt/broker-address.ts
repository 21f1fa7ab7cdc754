import { UsageError } from '../failure.js';
import type { Terminal } from '../terminal.js';

export interface BrokerAddress {
  /** Without the login, so it can be shown. */
  readonly url: string;
  readonly username?: string;
  readonly password?: string;
}

/** No message here repeats the URL, which may hold a password. */
export function brokerAddress(typed: string | undefined, env: Terminal['env']): BrokerAddress {
  const text = (typed ?? env.HAPCTL_MQTT_URL ?? '').trim();
  if (!text) throw new UsageError("give the broker's URL, such as mqtt://localhost");
  try {
    const url = new URL(text.includes('://') ? text : `mqtt://${text}`);
    const plain = /^mqtts?:$/.test(url.protocol) && url.pathname.length <= 1;
    // A password with a bare `/`, `?` or `#` would be taken for a host and a path, and shown.
    const strayLogin = `${url.pathname}${url.search}${url.hash}`.includes('@');
    if (url.hostname && !strayLogin && (plain || /^wss?:$/.test(url.protocol))) {
      return {
        url: `${url.protocol}//${url.host}${plain ? '' : url.pathname}`,
        username: env.HAPCTL_MQTT_USERNAME || decodeURIComponent(url.username) || undefined,
        password: env.HAPCTL_MQTT_PASSWORD || decodeURIComponent(url.password) || undefined,
      };
    }
  } catch {
    // Refused below.
  }
  throw new UsageError("the broker's URL must be mqtt://, mqtts://, ws:// or wss:// and a host", [
    'Put the login in HAPCTL_MQTT_USERNAME and HAPCTL_MQTT_PASSWORD.',
  ]);
}
