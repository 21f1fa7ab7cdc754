import {
  type Connection,
  type HandlerRequest,
  type Requester,
  Status,
  StatusError,
} from '@hapstack/accessory-model';
import { onAbort } from '@hapstack/util';
import type { OutcomeData, Said } from './messages.js';
import type { JsonValue, Request, RequesterData, ToPlugin, WriteData } from './protocol.js';

const MOST_OPEN_CALLS = 2000;

type Outcomes = readonly OutcomeData[];

interface Batch {
  readonly connection: Connection | undefined;
  readonly writes: WriteData[];
  readonly outcomes: Promise<Outcomes>;
}

/** The requests that a plugin has yet to answer, and the connections that it has been told of. */
export class Calls {
  /** Says whether the message is on its way. */
  readonly send: (message: ToPlugin) => boolean;
  readonly #open = new Map<number, (outcomes: Outcomes) => void>();
  readonly #numbers = new WeakMap<Connection, number>();
  readonly #requesters = new Map<number, Requester>();
  /** By the accessory's id, until the running request has handed over all of its writes. */
  readonly #batches = new Map<string, Batch>();
  #counter = 0;

  constructor(send: (message: ToPlugin) => boolean) {
    this.send = send;
  }

  /** Gives the value of the answer, or rejects with its status. */
  async ask(request: Request, requester: Requester): Promise<JsonValue | undefined> {
    const [outcome] = await this.#call(request, requester);
    return resultOf(outcome);
  }

  /** One request's writes to an accessory travel together, for its service's `onSet`. */
  async write(
    id: string,
    write: WriteData,
    request: HandlerRequest,
  ): Promise<JsonValue | undefined> {
    const { connection } = request;
    let batch = this.#batches.get(id);
    if (
      !batch ||
      batch.connection !== connection ||
      batch.writes.some(({ key }) => key === write.key)
    )
      batch = this.#beginBatch(id, request);
    const index = batch.writes.push(write) - 1;
    return resultOf((await batch.outcomes)[index]);
  }

  answered({ call, outcomes }: Said<'answer'>): void {
    this.#open.get(call)?.(outcomes);
    this.#open.delete(call);
  }

  requesterOf(connection: number | undefined): Requester | undefined {
    return connection === undefined ? undefined : this.#requesters.get(connection);
  }

  /** Fails the open calls, once the process has gone. */
  abandon(): void {
    for (const settle of this.#open.values()) settle([]);
    this.#open.clear();
  }

  #beginBatch(id: string, request: HandlerRequest): Batch {
    const writes: WriteData[] = [];
    const outcomes = Promise.resolve().then(() => {
      this.#batches.delete(id);
      return this.#call({ type: 'write', id, writes }, request);
    });
    const batch = { connection: request.connection, writes, outcomes };
    this.#batches.set(id, batch);
    return batch;
  }

  /** There is no deadline here: the plugin's process keeps it, and the watchdog ends one that hangs. */
  #call(request: Request, requester: Requester): Promise<Outcomes> {
    if (this.#open.size >= MOST_OPEN_CALLS) return Promise.reject(new StatusError(Status.Busy));
    const call = ++this.#counter;
    if (!this.send({ ...request, call, requester: this.#describe(requester) }))
      return Promise.resolve([]);
    return new Promise((resolve) => this.#open.set(call, resolve));
  }

  #describe({ controllerId, admin, transport, connection }: Requester): RequesterData {
    const who = { controllerId, admin, transport };
    if (!connection) return who;
    const { remoteAddress, localAddress } = connection;
    const number = this.#numberOf(connection);
    if (connection.signal.aborted) queueMicrotask(() => this.#closed(number));
    else this.#requesters.set(number, { ...who, connection });
    return { ...who, connection: { number, remoteAddress, localAddress } };
  }

  #numberOf(connection: Connection): number {
    const known = this.#numbers.get(connection);
    if (known !== undefined) return known;
    const number = ++this.#counter;
    this.#numbers.set(connection, number);
    if (!connection.signal.aborted) onAbort(connection.signal, () => this.#closed(number));
    return number;
  }

  #closed(connection: number): void {
    this.#requesters.delete(connection);
    this.send({ type: 'closed', connection });
  }
}

function resultOf(outcome: OutcomeData | undefined): JsonValue | undefined {
  if (outcome?.status === Status.Success) return outcome.value;
  throw new StatusError(outcome?.status ?? Status.CommunicationFailure, outcome?.reason);
}
