// The accessory over Bluetooth: what a change of value sets off, whether or not anyone is there.

import type {
  AccessoryDescription,
  Announcement,
  CharacteristicEvent,
  Logger,
  WireValue,
} from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import {
  AID,
  type Attribute,
  encodeValue,
  isButton,
  type Layout,
  layOut,
  Property,
} from '@hapstack/pdu';
import { messageOf } from '@hapstack/util';
import { encodeBroadcast } from '../advertisement/broadcast.js';
import { deviceIdBytes } from '../advertisement/regular.js';
import { withBleErrors } from '../error.js';
import { BROADCAST_INTERVALS } from '../pdu/configuration.js';
import { openBleno } from '../radio/bleno.js';
import type {
  AcceptCentral,
  ConnectedCentral,
  GattServer,
  PeripheralRadio,
} from '../radio/peripheral.js';
import { Advertiser } from './advertiser.js';
import { BroadcastState } from './broadcast-state.js';
import type { BleAccessoryHost, BleAccessoryState, BleAccessoryTransport } from './host.js';
import { AccessoryLink } from './link.js';
import type { AccessoryContext } from './procedures.js';

export interface BleAccessoryOptions {
  readonly accessory: AccessoryDescription;
  readonly crypto: CryptoProvider;
  /** As it was last saved. Left out, the state number starts at 1 and there is no key. */
  readonly state?: BleAccessoryState | undefined;
  readonly logger?: Logger | undefined;
}

/** Opens the adapter. Nothing is advertised until `announce`. */
export function serveBle(
  host: BleAccessoryHost,
  options: BleAccessoryOptions,
): Promise<BleAccessoryTransport> {
  return serveOn((accept) => openBleno(accept, options.logger), host, options);
}

export async function serveOn(
  openRadio: (accept: AcceptCentral) => Promise<PeripheralRadio>,
  host: BleAccessoryHost,
  options: BleAccessoryOptions,
): Promise<BleAccessoryTransport> {
  const accessory = new BleAccessory(host, options);
  accessory.start(await openRadio((central) => accessory.accept(central)));
  return accessory;
}

class BleAccessory implements BleAccessoryTransport, AccessoryContext {
  readonly host: BleAccessoryHost;
  readonly crypto: CryptoProvider;
  readonly state: BroadcastState;
  readonly lastPresses = new Map<number, WireValue>();
  layout: Layout;
  announcement: Announcement | undefined;

  readonly #logger: Logger | undefined;
  readonly #advertiser: Advertiser;
  #radio: PeripheralRadio | undefined;
  #link: AccessoryLink | undefined;
  /** A new database waits for the link that knows the old one to end. */
  #nextLayout: Layout | undefined;
  #closed: Promise<void> | undefined;

  constructor(host: BleAccessoryHost, options: BleAccessoryOptions) {
    this.host = host;
    this.crypto = options.crypto;
    this.layout = withBleErrors(() => layOut(options.accessory));
    this.state = new BroadcastState(options.state, host, options.logger);
    this.#logger = options.logger;
    this.#advertiser = new Advertiser(
      { advertise: (packets, interval) => this.#radio?.advertise(packets, interval) },
      () => this.state.current.stateNumber,
    );
  }

  start(radio: PeripheralRadio): void {
    this.#radio = radio;
    radio.serve(this.layout.services);
  }

  accept(central: ConnectedCentral): GattServer {
    this.#advertiser.pause();
    this.state.beginPeriod();
    this.#link = new AccessoryLink(this, central, () => this.#disconnected(), this.#logger);
    return this.#link;
  }

  announce(announcement: Announcement): void {
    if (this.#closed) return;
    if (!this.announcement) this.state.start(announcement.paired);
    this.announcement = announcement;
    if (!announcement.paired) this.state.unpaired();
    this.#advertiser.announce(announcement);
  }

  describe(accessory: AccessoryDescription): void {
    this.#nextLayout = withBleErrors(() => layOut(accessory));
    if (this.#link) this.#link.close();
    else this.#takeNextLayout();
  }

  changed(event: CharacteristicEvent, own: boolean, adminOnly = false): void {
    const attribute = this.layout.attributes.get(Number(event.iid));
    if (event.aid !== AID || !attribute?.indicates || this.#closed) return;
    if (event.value !== null && isButton(attribute.type)) {
      this.lastPresses.set(attribute.iid, event.value);
    }
    if (!own) this.#link?.changed(event);

    const interval = BROADCAST_INTERVALS.get(this.state.intervalOf(attribute.iid) ?? 0);
    const broadcasts = interval && attribute.properties & Property.Broadcast;
    if (!this.#link && broadcasts && adminOnly) {
      this.#callIn();
    } else if (!this.#link && broadcasts && this.state.current.broadcast && event.value !== null) {
      this.#broadcast(attribute, event.value, interval).catch((error) => {
        this.#logger?.error(`Cannot broadcast over Bluetooth: ${messageOf(error)}`);
      });
    } else if (attribute.properties & Property.DisconnectedEvents || (broadcasts && this.#link)) {
      if (this.state.raiseOnce()) this.#advertiser.hurry();
    }
  }

  discardBroadcastKey(): void {
    if (this.#closed || !this.state.current.broadcast) return;
    this.state.discardKey();
    this.#callIn();
  }

  close(): Promise<void> {
    this.#closed ??= (async () => {
      this.#advertiser.close();
      await this.#radio?.close();
      await this.state.saved;
    })();
    return this.#closed;
  }

  #callIn(): void {
    this.state.raise();
    this.#advertiser.hurry();
  }

  async #broadcast({ iid, format }: Attribute, value: WireValue, interval: number): Promise<void> {
    this.state.raise();
    const { stateNumber } = this.state.current;
    // The state number is the nonce: after a crash it must not be used for another value.
    const durable = await this.state.saved;
    const { broadcast, advertisingId, stateNumber: latest } = this.state.current;
    if (latest !== stateNumber) return;
    if (!durable || !broadcast || !this.announcement) return this.#advertiser.hurry();
    const data = encodeBroadcast(
      this.crypto,
      broadcast.key,
      advertisingId ?? deviceIdBytes(this.announcement.deviceId),
      { stateNumber, iid, value: encodeValue(format, value) },
    );
    this.#advertiser.broadcast(data, interval);
  }

  #disconnected(): void {
    this.#link = undefined;
    if (this.#closed) return;
    this.#takeNextLayout();
    this.state.beginPeriod();
    this.#advertiser.resume();
  }

  #takeNextLayout(): void {
    if (!this.#nextLayout) return;
    this.layout = this.#nextLayout;
    this.#nextLayout = undefined;
    this.#radio?.serve(this.layout.services);
  }
}
