// One central's link: whose turn it is, and the timers that end it.

import type { CharacteristicEvent, Logger } from '@hapstack/accessory-model/link';
import { type Attribute, PduStatus } from '@hapstack/pdu';
import { messageOf } from '@hapstack/util';
import { malformed } from '../error.js';
import { endsEncryption } from '../gatt-names.js';
import { PLAINTEXT } from '../pdu/fragment-cipher.js';
import type { ConnectedCentral, GattServer } from '../radio/peripheral.js';
import { ConnectedEvents } from './connected-events.js';
import { type AccessoryContext, Procedures } from './procedures.js';
import { Transaction } from './transaction.js';

const deadlines = {
  start: { ms: 10_000, missed: 'no procedure began' },
  procedure: { ms: 10_000, missed: 'a procedure did not end' },
  exchange: { ms: 10_000, missed: 'a pairing exchange did not end' },
  idle: { ms: 30_000, missed: 'it was idle' },
  // There is one link, so a stranger who kept it would lock out every controller.
  verify: { ms: 2 * 60_000, missed: 'it was not verified' },
  pair: { ms: 15 * 60_000, missed: 'it did not pair' },
  drain: { ms: 200, missed: 'its session has ended' },
} as const;

type Deadline = keyof typeof deadlines;

export class AccessoryLink implements GattServer {
  readonly #context: AccessoryContext;
  readonly #central: ConnectedCentral;
  readonly #logger: Logger | undefined;
  readonly #onEnd: () => void;
  readonly #events: ConnectedEvents;
  readonly #procedures: Procedures;
  readonly #timers = new Map<Deadline, NodeJS.Timeout>();
  /** The procedure in progress, and any that came during it, only to be refused. */
  readonly #transactions = new Map<number, Transaction>();
  #activeIid: number | undefined;
  #lastReadIid = 0;
  #closing = false;
  #dropped = false;

  constructor(
    context: AccessoryContext,
    central: ConnectedCentral,
    onEnd: () => void,
    logger?: Logger,
  ) {
    this.#context = context;
    this.#central = central;
    this.#onEnd = onEnd;
    this.#logger = logger;
    this.#events = new ConnectedEvents(context.layout, (iid) => {
      context.state.raiseOnce();
      central.indicate(iid);
    });
    const connection = {
      transport: 'ble' as const,
      remoteAddress: central.address,
      notify: (events: readonly CharacteristicEvent[]) => {
        for (const event of events) this.#events.notify(event);
      },
      close: () => this.close(),
    };
    this.#procedures = new Procedures(context, connection, this.#events);
    this.#time('start', true);
    this.#timeStranger();
  }

  write(iid: number, value: Uint8Array): void {
    if (this.#dropped) return;
    try {
      if (this.#transactions.get(iid)?.complete) this.#finish(iid);
      (this.#transactions.get(iid) ?? this.#begin(iid)).write(value);
    } catch (error) {
      this.#drop(messageOf(error));
    }
  }

  async read(iid: number): Promise<Uint8Array | undefined> {
    if (this.#dropped) return undefined;
    try {
      const transaction = this.#transactions.get(iid);
      if (!transaction) throw malformed('a read came with no request before it');
      this.#lastReadIid = iid;
      const fragment = await transaction.read(async (request) =>
        iid === this.#activeIid
          ? this.#procedures.carryOut(this.#attribute(iid), request)
          : { status: PduStatus.MaxProcedures },
      );
      return this.#dropped ? undefined : fragment;
    } catch (error) {
      this.#drop(messageOf(error));
      return undefined;
    }
  }

  delivered(): void {
    if (this.#transactions.get(this.#lastReadIid)?.complete) this.#finish(this.#lastReadIid);
  }

  subscribe(iid: number, on: boolean): void {
    // The answer to the GATT write goes ahead of any indication that was held back.
    queueMicrotask(() => {
      this.#events.subscribe(iid, on).catch((error) => this.#drop(messageOf(error)));
    });
  }

  changed(event: CharacteristicEvent): void {
    this.#events.changed(event);
  }

  /** Ends the link once the response in progress has left. */
  close(): void {
    this.#closing = true;
    if (this.#transactions.size === 0) this.#time('drain', true);
  }

  disconnected(): void {
    this.#release();
    this.#onEnd();
  }

  #attribute(iid: number): Attribute {
    const attribute = this.#context.layout.attributes.get(iid);
    if (!attribute) throw malformed('the database has changed');
    return attribute;
  }

  #begin(iid: number): Transaction {
    if (this.#closing) throw malformed(deadlines.drain.missed);
    for (const [other, { complete }] of this.#transactions) if (complete) this.#finish(other);
    if (endsEncryption(this.#attribute(iid).type)) {
      this.#cancelTransactions();
      this.#time('procedure', false);
      this.#procedures.endEncryption();
      this.#timeStranger();
    }
    this.#activeIid ??= iid;
    this.#time('start', false);
    this.#time('idle', false);
    this.#time('procedure', true);
    const transaction = new Transaction(this.#procedures.cipher);
    this.#transactions.set(iid, transaction);
    return transaction;
  }

  #finish(iid: number): void {
    const transaction = this.#transactions.get(iid);
    this.#transactions.delete(iid);
    // The halves of a timed write are one procedure.
    if (iid === this.#activeIid && !this.#procedures.timedWrite) this.#activeIid = undefined;
    const quiet = this.#activeIid === undefined && this.#transactions.size === 0;
    this.#time('procedure', !quiet);
    this.#time('exchange', this.#procedures.inExchange);
    this.#time('idle', quiet && this.#procedures.cipher !== PLAINTEXT);
    this.#timeStranger();
    transaction?.end();
    if (this.#closing) this.close();
  }

  #timeStranger(): void {
    const stranger = !this.#procedures.verified;
    const paired = this.#context.announcement?.paired ?? false;
    this.#time('verify', stranger && paired);
    this.#time('pair', stranger && !paired);
  }

  #cancelTransactions(): void {
    const cancelled = [...this.#transactions.values()];
    this.#transactions.clear();
    this.#activeIid = undefined;
    for (const transaction of cancelled) transaction.end();
  }

  /** A timer that is running already keeps its time. */
  #time(deadline: Deadline, running: boolean): void {
    if (!running) {
      clearTimeout(this.#timers.get(deadline));
      this.#timers.delete(deadline);
    } else if (!this.#timers.has(deadline) && !this.#dropped) {
      const { ms, missed } = deadlines[deadline];
      this.#timers.set(
        deadline,
        setTimeout(() => this.#drop(missed), ms),
      );
    }
  }

  #drop(reason: string): void {
    if (this.#dropped) return;
    this.#logger?.debug(`Ending the Bluetooth link to ${this.#central.address}: ${reason}`);
    this.#release();
    this.#central.disconnect();
  }

  #release(): void {
    if (this.#dropped) return;
    this.#dropped = true;
    for (const timer of this.#timers.values()) clearTimeout(timer);
    this.#cancelTransactions();
    this.#procedures.close();
  }
}
