// Every use of a private member of noble or bleno is in this file, which is why both are pinned.
// They behave as if the process were theirs, and only their HCI bindings need to be corrected.

import type { EventEmitter } from 'node:events';
import type { Characteristic, Noble, Peripheral, Service } from '@stoprocent/noble';

interface SerialPort extends EventEmitter {
  readonly opening: boolean;
  close(): void;
}

interface HciSocket {
  readonly _serialDevice?: SerialPort | null;
  isDevUp(): boolean;
  write(packet: Buffer): void;
}

interface Hci extends EventEmitter {
  readonly _socket: HciSocket;
  disconnect(handle: number): void;
}

interface BlenoHci extends Hci {
  pollIsDevUp(): void;
  setSocketFilter(): void;
  initDev(): void;
}

interface HciBindings {
  readonly _hci: Hci | null;
  readonly _sigIntHandler?: () => void;
  readonly _exitHandler?: () => void;
  onStateChange(state: string): void;
  onAclDataPkt(handle: number, channel: number, data: Buffer): void;
  onDisconnComplete(handle: number, reason: number): void;
}

/** An instance of noble or bleno. */
export interface Library extends EventEmitter {
  readonly _bindings: Partial<HciBindings>;
  stop(): void;
}

function bindingsOf({ _bindings }: Library): HciBindings | undefined {
  return _bindings.onAclDataPkt && (_bindings as HciBindings);
}

export function usesHci(library: Library): boolean {
  return bindingsOf(library) !== undefined;
}

/** Starts the library, and reports each state of the adapter. */
export function start(library: Library, onState: (state: string) => void): void {
  const bindings = bindingsOf(library);
  library.removeAllListeners('warning');
  if (!bindings) {
    library.on('stateChange', onState);
    return;
  }

  // Two of the states would be explained on standard output.
  const changeState = bindings.onStateChange.bind(bindings);
  bindings.onStateChange = (state) => {
    changeState(state === 'poweredOn' ? state : 'poweredOff');
    onState(state);
  };
  // A packet that is cut short would throw out of the socket's listener, ending the process.
  const receive = bindings.onAclDataPkt.bind(bindings);
  bindings.onAclDataPkt = (handle, channel, data) => {
    try {
      receive(handle, channel, data);
    } catch {
      bindings._hci?.disconnect(handle);
    }
  };

  try {
    // Asking for its state starts noble at once, and listening for it starts bleno.
    Reflect.get(library, 'state');
    library.on('stateChange', () => {});
  } finally {
    // This one calls process.exit(1), ahead of the program's own goodbyes.
    if (bindings._sigIntHandler) process.off('SIGINT', bindings._sigIntHandler);
  }
}

/** Stops the library, whatever state it reached. */
export function stop(library: Library): void {
  const port = bindingsOf(library)?._hci?._socket._serialDevice;
  try {
    library.stop();
  } catch {
    // It never had an adapter to let go of.
  }
  // A serial port that is still being opened would be left open, with nobody to hear its errors.
  port?.on('error', () => {});
  if (port?.opening) port.once('open', () => port.close());
}

/** Replaces bleno's watch on the adapter, which cannot be stopped. Gives a way to stop this one. */
export function watchAdapter(bleno: Library): () => void {
  const hci = bindingsOf(bleno)?._hci as BlenoHci;
  let wasUp: boolean | undefined;
  hci.pollIsDevUp = () => {
    const isUp = hci._socket.isDevUp();
    if (isUp === wasUp) return;
    wasUp = isUp;
    if (isUp) {
      hci.setSocketFilter();
      hci.initDev();
    } else {
      hci.emit('stateChange', 'poweredOff');
    }
  };
  const timer = setInterval(() => hci.pollIsDevUp(), 1000);
  return () => clearInterval(timer);
}

/** Tells bleno of a link that the adapter never reported as ended, so that it frees its socket. */
export function abandonLink(bleno: Library, handle: number): void {
  const connectionTimeout = 0x08;
  bindingsOf(bleno)?.onDisconnComplete(handle, connectionTimeout);
}

/** bleno sets the interval once, from the environment. Advertising must be off. */
export function setAdvertisingInterval(bleno: Library, milliseconds: number): void {
  const command = Buffer.alloc(19);
  // LE Set Advertising Parameters: connectable, from the public address, on all three channels.
  command.set([0x01, 0x06, 0x20, 15]);
  command.writeUInt16LE(Math.round(milliseconds / 0.625), 4);
  command.copy(command, 6, 4, 6);
  command[17] = 0x07;
  bindingsOf(bleno)?._hci?._socket.write(command);
}

interface NobleBindings {
  readonly _gap: { readonly _discoveries: object };
  readonly _addresses: object;
  readonly _addresseTypes: object;
  readonly _connectable: object;
  readonly scannable: object;
}

/** noble remembers every address that it has heard, and most devices change theirs all day. */
export function forgetPeripheral(noble: Library, id: string, address: string): void {
  const bindings = bindingsOf(noble) as NobleBindings | undefined;
  if (!bindings) return;
  const { _gap, _addresses, _addresseTypes, _connectable, scannable } = bindings;
  (noble as { _cleanupPeriperals?(id: string): void })._cleanupPeriperals?.(id);
  Reflect.deleteProperty(_gap._discoveries, address);
  for (const byId of [_addresses, _addresseTypes, _connectable, scannable]) {
    Reflect.deleteProperty(byId, id);
  }
}

/** What noble's HCI bindings say of a service or characteristic, with its handles. */
interface Declaration {
  readonly uuid: string;
}

interface Registry {
  addService(peripheral: string, declaration: Declaration): Service;
  addCharacteristics(peripheral: string, service: string, all: Declaration[]): Characteristic[];
}

/**
 * noble keeps services by UUID, and so loses all but the last that share one. This enters each
 * again under a name of its own, and gives them with their real UUIDs.
 */
export async function discoverServices(
  noble: Noble,
  peripheral: Peripheral,
): Promise<[uuid: string, service: Service][]> {
  const registry = noble as unknown as Registry;
  let declared: Declaration[] | undefined;
  peripheral.removeAllListeners('servicesDiscovered');
  peripheral.once('servicesDiscovered', (_peripheral: Peripheral, all: Declaration[]) => {
    declared = all;
  });
  const found = await peripheral.discoverServicesAsync([]);
  if (!declared) return found.map((service) => [service.uuid, service]);
  return declared.map((one, index) => [
    one.uuid,
    registry.addService(peripheral.id, { ...one, uuid: `service ${index}` }),
  ]);
}

/** The same for characteristics: each as it was found, and the entry through which to use it. */
export async function discoverCharacteristics(
  noble: Noble,
  peripheral: Peripheral,
  service: Service,
): Promise<[found: Characteristic, entry: Characteristic][]> {
  const registry = noble as unknown as Registry;
  let declared: Declaration[] | undefined;
  service.once('characteristicsDiscovered', (all: Declaration[]) => {
    declared = all;
  });
  const found = await service.discoverCharacteristicsAsync([]);
  const renamed = declared?.map((one, index) => ({ ...one, uuid: `characteristic ${index}` }));
  const entries = renamed && registry.addCharacteristics(peripheral.id, service.uuid, renamed);
  return found.map((one, index) => [one, entries?.[index] ?? one]);
}
