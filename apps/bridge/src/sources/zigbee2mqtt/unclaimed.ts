import { readState } from './payloads.js';

const MOST_TOPICS = 4096;
const LONGEST_PAYLOAD = 16_384;

/** Messages that came before the device list that names their topic. */
export class Unclaimed {
  readonly #payloads = new Map<string, string>();

  /** A state adds to the one before it, since Zigbee2MQTT may be set to send only what changed. */
  keep(topic: string, payload: string): void {
    if (payload.length > LONGEST_PAYLOAD) return;
    const earlier = this.take(topic);
    this.#payloads.set(topic, earlier === undefined ? payload : merged(earlier, payload));
    const [oldest] = this.#payloads.keys();
    if (this.#payloads.size > MOST_TOPICS) this.#payloads.delete(oldest as string);
  }

  take(topic: string): string | undefined {
    const payload = this.#payloads.get(topic);
    this.#payloads.delete(topic);
    return payload;
  }
}

function merged(earlier: string, payload: string): string {
  const [before, now] = [readState(earlier), readState(payload)];
  if (!before || !now) return payload;
  const reported = Object.entries(now).filter(([, value]) => value !== null);
  try {
    const both = JSON.stringify({ ...before, ...Object.fromEntries(reported) });
    return both.length > LONGEST_PAYLOAD ? payload : both;
  } catch {
    // Nested deeper than the stack allows.
    return payload;
  }
}
