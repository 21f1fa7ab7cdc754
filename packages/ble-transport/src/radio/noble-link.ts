// One link through noble, on which every call ends: with its result, or because the link has.

import { view } from '@hapstack/pdu';
import { endsWithin, messageOf } from '@hapstack/util';
import type { Characteristic, Noble, Peripheral, Service } from '@stoprocent/noble';
import { BleError } from '../error.js';
import type { GattCharacteristic, GattClient, GattService } from './central.js';
import { COMMAND_MS } from './power.js';

/** ATT's own limit. A small device needs much of it for one step of pair-setup. */
const ATT_TIMEOUT_MS = 30_000;
const DEFAULT_MTU = 23;

/** What noble's HCI bindings say of a service or characteristic, handles and all. */
interface Declaration {
  readonly uuid: string;
}

/**
 * noble keeps services and characteristics by UUID, and so loses all but the last that share one.
 * With these, each declaration is entered again under a name of its own.
 */
interface Registry {
  addService(peripheral: string, declaration: Declaration): Service;
  addCharacteristics(peripheral: string, service: string, all: Declaration[]): Characteristic[];
}

export class NobleLink implements GattClient {
  mtu: number = DEFAULT_MTU;
  services: readonly GattService[] = [];
  lost: BleError | undefined;
  readonly ended: Promise<void>;

  readonly #registry: Registry;
  readonly #peripheral: Peripheral;
  readonly #calls = new Set<(error: BleError) => void>();
  #end = () => {};

  constructor(noble: Noble, peripheral: Peripheral) {
    this.#registry = noble as unknown as Registry;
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
    const peripheral = this.#peripheral;
    let declared: Declaration[] | undefined;
    peripheral.removeAllListeners('servicesDiscovered');
    peripheral.once('servicesDiscovered', (_peripheral: Peripheral, all: Declaration[]) => {
      declared = all;
    });
    const found = await this.#call(() => peripheral.discoverServicesAsync([]));
    // Any earlier, it is missing or is that of the last link.
    this.mtu = peripheral.mtu ?? DEFAULT_MTU;
    this.services =
      declared?.map((declaration, index) => {
        const renamed = { ...declaration, uuid: `service ${index}` };
        return this.#service(declaration.uuid, this.#registry.addService(peripheral.id, renamed));
      }) ?? found.map((service) => this.#service(service.uuid, service));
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
    let declared: Declaration[] | undefined;
    service.once('characteristicsDiscovered', (all: Declaration[]) => {
      declared = all;
    });
    const found = await this.#call(() => service.discoverCharacteristicsAsync([]));
    if (this.lost) throw this.lost;
    const renamed = declared?.map((entry, index) => ({
      ...entry,
      uuid: `characteristic ${index}`,
    }));
    const entered =
      renamed && this.#registry.addCharacteristics(this.#peripheral.id, service.uuid, renamed);
    return found.map((each, index) => this.#characteristic(each, entered?.[index] ?? each));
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
