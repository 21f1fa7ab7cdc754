// The accessory's radio, on @stoprocent/bleno.

import type { Logger } from '@hapstack/accessory-model/link';
import { gattUuid, view } from '@hapstack/pdu';
import { uint16 } from '@hapstack/tlv8';
import { endsWithin, messageOf } from '@hapstack/util';
import type { Bleno } from '@stoprocent/bleno';
import type { AdvertisingPackets } from '../advertisement/packets.js';
import { BleError } from '../error.js';
import { CHARACTERISTIC_IID_UUID, SERVICE_IID_UUID } from '../gatt-names.js';
import { BlenoLink } from './bleno-link.js';
import { loadLibrary } from './library.js';
import type { AcceptCentral, PeripheralRadio, PeripheralService } from './peripheral.js';
import { COMMAND_MS, powerOn } from './power.js';
import * as bindings from './private-members.js';

type Instance = Bleno & bindings.Library;

export async function openBleno(accept: AcceptCentral, logger?: Logger): Promise<PeripheralRadio> {
  const radio = new BlenoRadio(createInstance(), accept, logger);
  await radio.open();
  return radio;
}

function createInstance(): Instance {
  const bleno = loadLibrary<Instance>('@stoprocent/bleno');
  if (bindings.usesHci(bleno)) return bleno;
  throw new BleError(
    'BLE_UNSUPPORTED',
    'This system does not let a program send HomeKit advertisements. Serve from Linux, or through ' +
      'an adapter on a serial port (BLUETOOTH_HCI_SOCKET_UART_PORT)',
  );
}

class BlenoRadio implements PeripheralRadio {
  readonly #bleno: Instance;
  readonly #accept: AcceptCentral;
  readonly #logger: Logger | undefined;
  readonly #stopWatching: () => void;
  #link: BlenoLink | undefined;
  #wanted: { readonly packets: AdvertisingPackets; readonly interval: number } | undefined;
  #advertising = false;
  #closed = false;

  constructor(bleno: Instance, accept: AcceptCentral, logger: Logger | undefined) {
    this.#bleno = bleno;
    this.#accept = accept;
    this.#logger = logger;
    this.#stopWatching = bindings.watchAdapter(bleno);
    bleno.on('accept', (address: string, handle) => this.#connected(address, Number(handle)));
    bleno.on('disconnect', (_address: string, handle) => this.#disconnected(handle));
    bleno.on('mtuChange', (mtu: number) => {
      if (this.#link) this.#link.mtu = mtu;
    });
    bleno.on('advertisingStart', (error) => {
      if (error) logger?.warn(`The Bluetooth adapter refuses to advertise: ${messageOf(error)}`);
    });
  }

  async open(): Promise<void> {
    try {
      await powerOn(this.#bleno, (on) => this.#powered(on));
    } catch (error) {
      this.#stopWatching();
      throw error;
    }
  }

  serve(services: readonly PeripheralService[]): void {
    const { PrimaryService, Characteristic } = this.#bleno;
    const primary = ({ type, iid, characteristics }: PeripheralService) =>
      new PrimaryService({
        uuid: gattUuid(type),
        characteristics: [
          new Characteristic({
            uuid: SERVICE_IID_UUID,
            properties: ['read'],
            value: view(uint16.encode(iid)),
          }),
          ...characteristics.map((characteristic) => this.#characteristic(characteristic)),
        ],
      });
    this.#bleno.setServices(services.map(primary));
  }

  advertise(packets: AdvertisingPackets, interval: number): void {
    this.#wanted = { packets, interval };
    if (this.#link || this.#closed || this.#bleno.state !== 'poweredOn') return;
    if (this.#advertising) this.#bleno.stopAdvertising();
    this.#advertising = true;
    bindings.setAdvertisingInterval(this.#bleno, interval);
    this.#bleno.startAdvertisingWithEIRData(
      view(packets.advertisement),
      view(packets.scanResponse),
    );
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#stopWatching();
    // Stopping closes the socket with commands still unsent, so their effects are waited for.
    if (this.#bleno.state === 'poweredOn') {
      await endsWithin(COMMAND_MS, this.#bleno.stopAdvertisingAsync());
      this.#bleno.disconnect();
      if (this.#link) await endsWithin(COMMAND_MS, this.#link.ended);
    }
    if (this.#link) bindings.abandonLink(this.#bleno, this.#link.handle);
    bindings.stop(this.#bleno);
  }

  #characteristic({ type, iid, indicates }: PeripheralService['characteristics'][number]) {
    const { Characteristic, Descriptor } = this.#bleno;
    return new Characteristic({
      uuid: gattUuid(type),
      properties: indicates ? ['read', 'write', 'indicate'] : ['read', 'write'],
      descriptors: [
        new Descriptor({ uuid: CHARACTERISTIC_IID_UUID, value: view(uint16.encode(iid)) }),
      ],
      onReadRequest: (handle, offset, reply) => void this.#linkOf(handle)?.read(iid, offset, reply),
      onWriteRequest: (handle, value, offset, _withoutResponse, reply) =>
        this.#linkOf(handle)?.write(iid, value, offset, reply),
      onSubscribe: (handle, _size, indicator) => this.#linkOf(handle)?.subscribe(iid, indicator),
      onUnsubscribe: (handle) => this.#linkOf(handle)?.subscribe(iid),
      onIndicate: (handle) => this.#linkOf(handle)?.confirmed(),
    });
  }

  #linkOf(handle: unknown): BlenoLink | undefined {
    return this.#link?.handle === handle ? this.#link : undefined;
  }

  #connected(address: string, handle: number): void {
    // Left alone, bleno advertises again at once, to take a second central.
    this.#bleno.stopAdvertising();
    this.#advertising = false;
    const disconnect = () => this.#bleno.disconnect(handle);
    if (this.#link || this.#closed) disconnect();
    else this.#link = new BlenoLink(address, handle, this.#accept, disconnect);
  }

  #disconnected(handle: unknown): void {
    const link = this.#linkOf(handle);
    if (!link) return;
    this.#link = undefined;
    link.end();
  }

  #powered(on: boolean): void {
    this.#advertising = false;
    if (on) {
      this.#logger?.info('The Bluetooth adapter is on again');
      if (this.#wanted) this.advertise(this.#wanted.packets, this.#wanted.interval);
    } else {
      this.#logger?.warn('The Bluetooth adapter is off: the accessory cannot be reached over it');
      if (this.#link) bindings.abandonLink(this.#bleno, this.#link.handle);
    }
  }
}
