import type { Connection, Requester } from '@hapstack/accessory-model';
import type { RequesterData } from '../protocol.js';
import type { Asker } from './asker.js';

/** Gives handlers one object for each of the bridge's connections, as the model promises. */
export class Connections {
  readonly #open = new Map<number, { connection: Connection; closing: AbortController }>();
  readonly #numbers = new WeakMap<Connection, number>();
  readonly #asker: Asker;

  constructor(asker: Asker) {
    this.#asker = asker;
  }

  requesterFrom({ connection: described, ...who }: RequesterData): Requester {
    if (!described) return who;
    const { number, ...addresses } = described;
    let connection = this.#open.get(number)?.connection;
    if (!connection) {
      const closing = new AbortController();
      connection = {
        ...addresses,
        signal: closing.signal,
        deriveKey: (salt, info) => this.#deriveKey(number, salt, info),
      };
      this.#open.set(number, { connection, closing });
      this.#numbers.set(connection, number);
    }
    return { ...who, connection };
  }

  numberOf(requester: Requester | undefined): number | undefined {
    return requester?.connection && this.#numbers.get(requester.connection);
  }

  close(number: number): void {
    this.#open.get(number)?.closing.abort();
    this.#open.delete(number);
  }

  closeAll(): void {
    for (const number of this.#open.keys()) this.close(number);
  }

  /** The bridge derives it, so that the connection's secret stays there. */
  async #deriveKey(
    connection: number,
    salt: Uint8Array | string,
    info: string,
  ): Promise<Uint8Array> {
    const question = { connection, salt: Buffer.from(salt).toString('base64'), info };
    return Buffer.from(String(await this.#asker.ask({ kind: 'deriveKey', ...question })), 'base64');
  }
}
