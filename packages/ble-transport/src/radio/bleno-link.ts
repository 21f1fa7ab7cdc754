// One central's link, between bleno's callbacks and a GATT server that deals in whole values.
import { view } from '@hapstack/pdu';
import type { AcceptCentral, GattServer } from './peripheral.js';

const Att = { Success: 0x00, InvalidOffset: 0x07, UnlikelyError: 0x0e } as const;

/** Indications of one characteristic, for a central that is slow to confirm them. */
const MAX_WAITING = 16;

export type AttReply = (result: number, data?: Buffer) => void;

export class BlenoLink {
  readonly handle: number;
  readonly ended: Promise<void>;
  mtu = 23;

  readonly #server: GattServer;
  readonly #indicators = new Map<number, (data: Buffer) => void>();
  /** The first has been sent. ATT allows no other until that is confirmed. */
  readonly #indications: number[] = [];
  #lastRead: { readonly iid: number; readonly value: Buffer; delivered: boolean } | undefined;
  #open = true;
  #end = () => {};

  constructor(address: string, handle: number, accept: AcceptCentral, disconnect: () => void) {
    this.handle = handle;
    this.ended = new Promise((resolve) => {
      this.#end = resolve;
    });
    this.#server = accept({
      address,
      indicate: (iid) => {
        const waiting = this.#indications.filter((other) => other === iid).length;
        if (waiting < MAX_WAITING && this.#indications.push(iid) === 1) this.#indicate();
      },
      disconnect: () => this.#open && disconnect(),
    });
  }

  write(iid: number, value: Buffer, offset: number, reply: AttReply): void {
    if (offset === 0) this.#server.write(iid, value);
    reply(offset === 0 ? Att.Success : Att.InvalidOffset);
  }

  /** A long read comes as one call for each offset, and only the first asks for a new value. */
  async read(iid: number, offset: number, reply: AttReply): Promise<void> {
    if (offset === 0) {
      const value = await this.#server.read(iid);
      // bleno throws on an answer to a central that has gone.
      if (!this.#open) return;
      if (!value) return reply(Att.UnlikelyError);
      this.#lastRead = { iid, value: view(value), delivered: false };
    }
    const read = this.#lastRead;
    if (read?.iid !== iid || offset > read.value.length) return reply(Att.InvalidOffset);
    reply(Att.Success, read.value.subarray(offset));
    if (!read.delivered && read.value.length - offset < this.mtu) {
      read.delivered = true;
      this.#server.delivered();
    }
  }

  subscribe(iid: number, indicator?: (data: Buffer) => void): void {
    if (indicator) this.#indicators.set(iid, indicator);
    else this.#indicators.delete(iid);
    this.#server.subscribe(iid, indicator !== undefined);
  }

  confirmed(): void {
    // After this call bleno forgets which indication is outstanding, even if it is a new one.
    queueMicrotask(() => {
      this.#indications.shift();
      this.#indicate();
    });
  }

  end(): void {
    this.#open = false;
    this.#indicators.clear();
    this.#server.disconnected();
    this.#end();
  }

  #indicate(): void {
    const [iid] = this.#indications;
    if (iid === undefined) return;
    const indicator = this.#indicators.get(iid);
    if (indicator) indicator(Buffer.alloc(0));
    else this.confirmed();
  }
}
