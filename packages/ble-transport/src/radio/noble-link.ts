// One link through noble, on which every call ends: with its result, or because the link has.

import { view } from '@hapstack/pdu';
import { endsWithin, messageOf } from '@hapstack/util';
import type { Characteristic, Noble, Peripheral, Service } from '@stoprocent/noble';
import { BleError } from '../error.js';
import type { GattCharacteristic, GattClient, GattService } from './central.js';
import { COMMAND_MS } from './power.js';
import { discoverCharacteristics, discoverServices } from './private-members.js';

/** ATT's own limit. A small device needs much of it for one step of pair-setup. */
const ATT_TIMEOUT_MS = 30_000;
const DEFAULT_MTU = 23;

export class NobleLink implements GattClient {
  mtu: number = DEFAULT_MTU;
  services: readonly GattService[] = [];
  lost: BleError | undefined;
  readonly ended: Promise<void>;

  readonly #noble: Noble;
  readonly #peripheral: Peripheral;
  readonly #calls = new Set<(error: BleError) => void>();
  #end = () => {};

  constructor(noble: Noble, peripheral: Peripheral) {
    this.#noble = noble;
    this.#peripheral = peripheral;
    this.ended = new Promise((resolve) => {
      this.#end = () => {
        peripheral.off('disconnect', this.#end);
        this.#lose('The Bluetooth link dropped');
        resolve();
      };
    });
    if (peripheral.state === 'connected') peripheral.on('disconnect', this.#end);
    else this.#end();
  }

  async discover(): Promise<void> {
    const found = await this.#call(() => discoverServices(this.#noble, this.#peripheral));
    // Any earlier, it is missing or is that of the last link.
    this.mtu = this.#peripheral.mtu ?? DEFAULT_MTU;
    this.services = found.map(([uuid, service]) => this.#service(uuid, service));
  }

  disconnect(): Promise<void> {
    this.#drop('The Bluetooth link was closed');
    return this.ended;
  }

  #service(uuid: string, service: Service): GattService {
    let characteristics: Promise<GattCharacteristic[]> | undefined;
    return { uuid, characteristics: () => (characteristics ??= this.#discoverIn(service)) };
  }

  async #discoverIn(service: Service): Promise<GattCharacteristic[]> {
    const found = await this.#call(() =>
      discoverCharacteristics(this.#noble, this.#peripheral, service),
    );
    if (this.lost) throw this.lost;
    return found.map(([one, entry]) => this.#characteristic(one, entry));
  }

  #characteristic({ uuid, properties }: Characteristic, entry: Characteristic): GattCharacteristic {
    const withoutResponse = !properties.includes('write');
    return {
      uuid,
      indicates: properties.includes('indicate') || properties.includes('notify'),
      read: () => this.#call(() => entry.readAsync()),
      write: (value) => this.#call(() => entry.writeAsync(view(value), withoutResponse)),
      readDescriptor: async (wanted) => {
        const descriptors = await this.#call(() => entry.discoverDescriptorsAsync());
        const descriptor = descriptors.find((candidate) => candidate.uuid === wanted);
        return descriptor && this.#call(() => descriptor.readValueAsync());
      },
      subscribe: async (indicated) => {
        entry.on('data', (_value: Buffer, isIndication: boolean) => isIndication && indicated());
        await this.#call(() => entry.subscribeAsync());
      },
    };
  }

  /** noble never answers a write that the peripheral refuses, nor some calls on a dead link. */
  #call<T>(start: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.lost) return reject(this.lost);
      const timer = setTimeout(() => this.#drop('The device stopped answering'), ATT_TIMEOUT_MS);
      const fail = (error: BleError) => {
        clearTimeout(timer);
        reject(error);
      };
      this.#calls.add(fail);
      start().then(
        (value) => {
          clearTimeout(timer);
          this.#calls.delete(fail);
          resolve(value);
        },
        (error) => this.#drop(`The Bluetooth link failed: ${messageOf(error)}`),
      );
    });
  }

  #drop(message: string): void {
    if (this.lost) return;
    this.#lose(message);
    this.#peripheral.disconnect();
    // An adapter that another program has reset never reports the end of the link.
    void endsWithin(COMMAND_MS, this.ended).then((reported) => reported || this.#end());
  }

  #lose(message: string): void {
    this.lost ??= new BleError('BLE_LINK_LOST', message);
    for (const fail of this.#calls) fail(this.lost);
    this.#calls.clear();
  }
}
