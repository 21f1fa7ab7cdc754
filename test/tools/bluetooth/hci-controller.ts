// A Bluetooth 4.0 controller, as a host sees it over H4. L2CAP, ATT and GATT run in the host.
import type { Air } from './air.js';

const Packet = { Command: 0x01, Acl: 0x02, Event: 0x04 } as const;

const Event = {
  DisconnectionComplete: 0x05,
  CommandComplete: 0x0e,
  CommandStatus: 0x0f,
  CompletedPackets: 0x13,
  LeMeta: 0x3e,
} as const;

const LeEvent = { ConnectionComplete: 0x01, AdvertisingReport: 0x02 } as const;

const Status = {
  Success: 0x00,
  UnknownCommand: 0x01,
  UnknownConnection: 0x02,
  Disallowed: 0x0c,
  EndedByLocalHost: 0x16,
} as const;

const Command = {
  Disconnect: 0x0406,
  Reset: 0x0c03,
  ReadAddress: 0x1009,
  SetAdvertisingParameters: 0x2006,
  SetAdvertisingData: 0x2008,
  SetScanResponse: 0x2009,
  SetAdvertisingEnable: 0x200a,
  SetScanParameters: 0x200b,
  SetScanEnable: 0x200c,
  CreateConnection: 0x200d,
  CancelConnection: 0x200e,
} as const;

const ACL_SIZE = 27;
const ACL_CONTINUATION = 0x1000;
const ACL_START = 0x2000;
const RSSI = 0xd0;

type Bytes = Uint8Array | readonly number[];

const concat = (...parts: Bytes[]): Buffer => Buffer.concat(parts.map((part) => Buffer.from(part)));
const uint16 = (value: number): Bytes => [value & 0xff, value >> 8];

/** Commands that change nothing here, with what they return. */
const fixedAnswers = new Map<number, Bytes>([
  [0x0c01, []], // Set Event Mask
  [0x2001, []], // LE Set Event Mask
  [0x0c6d, []], // Write LE Host Support
  [0x0c6c, [1, 0]], // Read LE Host Support
  [0x1001, [6, 0, 0, 6, 0xff, 0xff, 0, 0]], // Read Local Version
  [0x1002, Buffer.alloc(64)], // Read Local Supported Commands
  [0x2002, [ACL_SIZE, 0, 8]], // LE Read Buffer Size
  [0x2003, Buffer.alloc(8)], // LE Read Local Supported Features
]);

export class HciController {
  readonly address: Buffer;
  /** In milliseconds, as the host last set it. */
  advertisingInterval = 1280;

  readonly #air: Air;
  readonly #toHost: (packet: Buffer) => void;
  #unread: Buffer = Buffer.alloc(0);
  #nextHandle = 0x40;
  #advertising: NodeJS.Timeout | undefined;
  #data: Buffer = Buffer.alloc(0);
  #scanResponse: Buffer = Buffer.alloc(0);
  #scan: { readonly heard: Set<string> | undefined } | undefined;
  #wanted: Buffer | undefined;

  constructor(air: Air, address: Buffer, toHost: (packet: Buffer) => void) {
    this.#air = air;
    this.address = address;
    this.#toHost = toHost;
  }

  /** The advertisement on the air, if there is one. */
  get advertisement(): Buffer | undefined {
    return this.#advertising && this.#data;
  }

  get scanning(): boolean {
    return this.#scan !== undefined;
  }

  /** Takes bytes from the host, split anywhere. */
  write(chunk: Uint8Array): void {
    this.#unread = concat(this.#unread, chunk);
    while (this.#unread.length >= 4) {
      const bytes = this.#unread;
      const isCommand = bytes[0] === Packet.Command;
      if (!isCommand && bytes[0] !== Packet.Acl) throw new Error(`unknown H4 packet ${bytes[0]}`);
      const start = isCommand ? 4 : 5;
      if (bytes.length < start) return;
      const end = start + (isCommand ? bytes.readUInt8(3) : bytes.readUInt16LE(3));
      if (bytes.length < end) return;
      this.#unread = bytes.subarray(end);
      if (isCommand) this.#command(bytes.readUInt16LE(1), bytes.subarray(start, end));
      else this.#send(bytes.readUInt16LE(1), bytes.subarray(start, end));
    }
  }

  /** Unplugs it. */
  close(): void {
    this.#reset();
    this.#air.controllers.delete(this);
  }

  wants(address: Buffer): boolean {
    return this.#wanted?.equals(address) ?? false;
  }

  hear(address: Buffer, data: Buffer, scanResponse: Buffer): void {
    if (!this.#scan || this.#scan.heard?.has(address.toString('hex'))) return;
    this.#scan.heard?.add(address.toString('hex'));
    const report = (type: number, bytes: Buffer) =>
      this.#event(Event.LeMeta, [LeEvent.AdvertisingReport, 1, type, 0], address, [
        bytes.length,
        ...bytes,
        RSSI,
      ]);
    report(0x00, data);
    report(0x04, scanResponse);
  }

  /** Gives the handle of the new link. */
  linked(role: 'central' | 'peripheral', peer: HciController): number {
    if (role === 'central') this.#wanted = undefined;
    else this.#stopAdvertising();
    const handle = this.#nextHandle;
    this.#nextHandle = handle < 0xeff ? handle + 1 : 0x40;
    const timing = concat(uint16(18), uint16(0), uint16(42), [0]);
    const head = concat([LeEvent.ConnectionComplete, Status.Success], uint16(handle));
    this.#event(Event.LeMeta, head, [role === 'central' ? 0 : 1, 0], peer.address, timing);
    return handle;
  }

  unlinked(handle: number, reason: number): void {
    this.#event(Event.DisconnectionComplete, [Status.Success], uint16(handle), [reason]);
  }

  receive(handle: number, first: boolean, data: Buffer): void {
    const flags = first ? ACL_START : ACL_CONTINUATION;
    this.#toHost(concat([Packet.Acl], uint16(handle | flags), uint16(data.length), data));
  }

  delivered(handle: number): void {
    this.#event(Event.CompletedPackets, [1], uint16(handle), uint16(1));
  }

  #send(handleAndFlags: number, data: Buffer): void {
    if (data.length > ACL_SIZE) throw new Error('an ACL packet is larger than the buffer');
    const link = this.#air.linkOf(this, handleAndFlags & 0x0fff);
    if (link) this.#air.carry(link, this, (handleAndFlags & 0x3000) !== ACL_CONTINUATION, data);
  }

  #command(command: number, parameters: Buffer): void {
    const complete = (status: number, result: Bytes = []) =>
      this.#event(Event.CommandComplete, [1], uint16(command), [status], result);
    const begin = (status: number) =>
      this.#event(Event.CommandStatus, [status, 1], uint16(command));

    if (command === Command.CreateConnection) {
      begin(this.#wanted ? Status.Disallowed : Status.Success);
      this.#wanted ??= Buffer.from(parameters.subarray(6, 12));
    } else if (command === Command.CancelConnection) {
      complete(this.#wanted ? Status.Success : Status.Disallowed);
      const cancelled = [LeEvent.ConnectionComplete, Status.UnknownConnection];
      if (this.#wanted) this.#event(Event.LeMeta, cancelled, Buffer.alloc(17));
      this.#wanted = undefined;
    } else if (command === Command.Disconnect) {
      const link = this.#air.linkOf(this, parameters.readUInt16LE());
      begin(link ? Status.Success : Status.UnknownConnection);
      if (!link) return;
      this.#air.drop(link, ({ controller }) =>
        controller === this ? Status.EndedByLocalHost : parameters.readUInt8(2),
      );
    } else {
      const answer = command === Command.ReadAddress ? this.address : fixedAnswers.get(command);
      complete(answer ? Status.Success : this.#configure(command, parameters), answer);
    }
  }

  /** Gives a status. */
  #configure(command: number, parameters: Buffer): number {
    const counted = () => Buffer.from(parameters.subarray(1, 1 + parameters.readUInt8()));
    switch (command) {
      case Command.Reset:
        this.#reset();
        break;
      case Command.SetAdvertisingParameters:
        if (this.#advertising) return Status.Disallowed;
        this.advertisingInterval = parameters.readUInt16LE() * 0.625;
        break;
      case Command.SetAdvertisingData:
        this.#data = counted();
        break;
      case Command.SetScanResponse:
        this.#scanResponse = counted();
        break;
      case Command.SetAdvertisingEnable:
        if (parameters[0]) this.#startAdvertising();
        else this.#stopAdvertising();
        break;
      case Command.SetScanParameters:
        return this.#scan ? Status.Disallowed : Status.Success;
      case Command.SetScanEnable:
        this.#scan = parameters[0] ? { heard: parameters[1] ? new Set() : undefined } : undefined;
        break;
      default:
        return Status.UnknownCommand;
    }
    return Status.Success;
  }

  #startAdvertising(): void {
    this.#advertising ??= setInterval(
      () => this.#air.advertise(this, this.#data, this.#scanResponse),
      this.advertisingInterval,
    );
  }

  #stopAdvertising(): void {
    clearInterval(this.#advertising);
    this.#advertising = undefined;
  }

  #reset(): void {
    this.#stopAdvertising();
    this.#scan = undefined;
    this.#wanted = undefined;
    this.#air.forget(this);
  }

  #event(code: number, ...parts: Bytes[]): void {
    const parameters = concat(...parts);
    this.#toHost(concat([Packet.Event, code, parameters.length], parameters));
  }
}
