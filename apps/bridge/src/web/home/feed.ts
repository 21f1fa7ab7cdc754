import type { ServerResponse } from 'node:http';
import type { Accessory, Change, Characteristic } from '@hapstack/accessory-model';
import type { RunningBridge } from '../../runtime/running-bridge.js';
import { History } from './history.js';
import { accessoryName } from './names.js';
import type { BridgeStatus, Session } from './shapes.js';
import { Streams } from './streams.js';
import { availabilityOf, hasValue, isReadable, readingOf } from './views.js';

const POLL_MS = 1000;
const POLLS_PER_HEARTBEAT = 10;

interface Followed {
  readonly listening: AbortController;
  /** The name and the outage that were last sent. */
  name: string;
  reason: string | undefined;
  /** Its characteristics that were last sent as unavailable by themselves. */
  readonly unavailable: Set<Characteristic>;
}

/** Follows the bridge, for the history and the event streams. */
export class Feed {
  readonly history: History = new History();
  readonly streams: Streams = new Streams();
  readonly #bridge: RunningBridge;
  readonly #status: () => BridgeStatus;
  readonly #followed = new Map<Accessory, Followed>();
  readonly #closed = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #polls = 0;
  #lastStatus = '';
  #lastStructure = '';

  constructor(bridge: RunningBridge, status: () => BridgeStatus) {
    this.#bridge = bridge;
    this.#status = status;
    bridge.on('accessories', this.#follow);
    bridge.log.onEntry((entry) => this.streams.send('log', entry), this.#closed.signal);
    this.#follow();
  }

  /** Its first event is the status. */
  stream(response: ServerResponse, session: Session): void {
    this.#compare();
    this.streams.add(response, session, this.#status());
    this.#timer ??= setInterval(() => this.#tick(), POLL_MS);
  }

  close(): void {
    this.#closed.abort();
    this.#bridge.off('accessories', this.#follow);
    for (const { listening } of this.#followed.values()) listening.abort();
    clearInterval(this.#timer);
    this.streams.close();
  }

  readonly #follow = (): void => {
    const added = new Set([...this.#bridge.accessories.values()].map(({ accessory }) => accessory));
    const before = this.#followed.size;
    for (const [accessory, { listening }] of this.#followed) {
      if (added.delete(accessory)) continue;
      listening.abort();
      this.#followed.delete(accessory);
    }
    for (const accessory of added) {
      const listening = new AbortController();
      const name = accessoryName(accessory, this.#bridge.config);
      const reason = accessory.unavailableReason;
      accessory.onChange(this.#changed, { signal: listening.signal });
      this.#followed.set(accessory, { listening, name, reason, unavailable: new Set() });
    }
    if (added.size === 0 && this.#followed.size === before) return;
    this.#lastStructure = this.#structure();
    this.streams.send('accessories', {});
  };

  readonly #changed = ({ characteristic, value }: Change): void => {
    this.history.record(characteristic, Date.now());
    if (this.streams.size > 0 && isReadable(characteristic))
      this.streams.send(
        'change',
        readingOf(characteristic, hasValue(characteristic) ? value : null),
      );
  };

  #tick(): void {
    if (this.streams.size === 0) {
      clearInterval(this.#timer);
      this.#timer = undefined;
      return;
    }
    this.#compare();
    if (++this.#polls % POLLS_PER_HEARTBEAT === 0) this.streams.heartbeat();
  }

  /** Availability, structure and status have no change events, so they are polled. */
  #compare(): void {
    const structure = this.#structure();
    let isRestructured = structure !== this.#lastStructure;
    this.#lastStructure = structure;
    for (const [accessory, followed] of this.#followed) {
      const name = accessoryName(accessory, this.#bridge.config);
      isRestructured ||= followed.name !== name;
      followed.name = name;
      if (accessory.available) this.#compareCharacteristics(accessory, followed);
      if (followed.reason === accessory.unavailableReason) continue;
      followed.reason = accessory.unavailableReason;
      const availability = availabilityOf(accessory, this.#bridge.log);
      this.streams.sendAvailability({ accessory: accessory.id, ...availability });
    }
    if (isRestructured) this.streams.send('accessories', {});

    const status = this.#status();
    const text = JSON.stringify(status);
    if (text !== this.#lastStatus) this.streams.sendStatus(status);
    this.#lastStatus = text;
  }

  #compareCharacteristics({ services }: Accessory, { unavailable }: Followed): void {
    for (const characteristic of services.flatMap((one) => one.allCharacteristics)) {
      if (characteristic.available !== unavailable.has(characteristic)) continue;
      if (!unavailable.delete(characteristic)) unavailable.add(characteristic);
      // For a button, a change event would mean a press.
      if (isReadable(characteristic) && characteristic.type.name !== 'ProgrammableSwitchEvent')
        this.streams.send('change', readingOf(characteristic));
    }
  }

  #structure(): string {
    return [...this.#bridge.servers.running.values()].map((one) => one.configNumber).join();
  }
}
