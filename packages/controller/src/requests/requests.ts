// Reads and writes. Ids are looked up in the same turn, on the same connection, as they are sent.

import {
  type CharacteristicId,
  type Logger,
  type ReadResult,
  Status,
  type WireValue,
} from '@hapstack/accessory-model/link';
import { asError, codeOf } from '@hapstack/util';
import type { Session } from '../connection/session.js';
import type { Link } from '../connection/transport.js';
import type { DatabaseCache } from '../database/cache.js';
import type { Database } from '../database/database.js';
import { readId } from '../database/read-characteristic.js';
import {
  type ItemResult,
  idKey,
  RemoteCharacteristic,
  type WriteRequest,
} from '../database/remote-parts.js';
import { decodeValue } from '../database/values.js';
import { ControllerError } from '../error.js';
import { Listeners } from '../listeners.js';
import { ReadBatches } from './read-batches.js';
import { failure, type PlannedWrite, planWrite } from './write-plan.js';

export type ChangeSource = 'event' | 'read' | 'write';

/** Long enough for a slow radio, and short enough that a held-up write to a lock expires. */
const timedWriteTtlMs = 5000;
const missing: readonly number[] = [Status.NotFound, Status.NotReadable, Status.NotWritable];

export function checkIds(targets: readonly CharacteristicId[]): void {
  const valid = (id: unknown): boolean => typeof id !== 'string' && readId(id) !== undefined;
  if (targets.every((target) => valid(target?.aid) && valid(target?.iid))) return;
  const message = 'An aid and an iid are whole numbers from 1, as a bigint above 2^53';
  throw new ControllerError('INVALID_ARGUMENT', message);
}

export class Requests {
  readonly valueSeen: Listeners<[RemoteCharacteristic, WireValue, ChangeSource]>;
  readonly #session: Session;
  readonly #databases: DatabaseCache;
  readonly #batches: ReadBatches | undefined;

  constructor(session: Session, databases: DatabaseCache, logger: Logger | undefined) {
    const { idsPerRead } = session.transport;
    this.valueSeen = new Listeners(logger);
    this.#session = session;
    this.#databases = databases;
    this.#batches = idsPerRead ? new ReadBatches(session.peer, idsPerRead) : undefined;
  }

  async read(targets: readonly CharacteristicId[], signal: AbortSignal): Promise<ItemResult[]> {
    checkIds(targets);
    if (targets.length === 0) return [];
    const read = (
      batch: readonly CharacteristicId[],
      tooMany?: () => void,
    ): Promise<ItemResult[]> =>
      this.#session.repeatable(signal, (link) => this.#read(link, batch, signal, tooMany));
    if (!this.#batches || targets.length === 1) return read(targets);

    return this.#batches.read(targets, (batch) => {
      let tooMany = false;
      const note = (): void => {
        tooMany = true;
      };
      return read(batch, batch.length > 1 ? note : undefined).catch((error: unknown) => {
        const online = this.#session.state !== 'unreachable';
        if (tooMany && online && !signal.aborted) return asError(error);
        throw error;
      });
    });
  }

  async write(
    requests: readonly WriteRequest[],
    timed: boolean,
    signal: AbortSignal,
  ): Promise<ItemResult[]> {
    const targets = requests.map((one) => ('characteristic' in one ? one.characteristic : one));
    checkIds(targets);
    if (targets.length === 0) return [];
    const send = async (link: Link): Promise<ItemResult[]> => {
      const plan = planWrite(await this.#databases.current(link, signal), requests, targets);
      const planned = plan.filter((step) => 'item' in step);
      const results = await this.#write(link, planned, timed, signal);
      return plan.map((step) => ('item' in step ? (results.shift() as ItemResult) : step));
    };
    return this.#session.once(signal, send, (link) => this.#databaseFor(link, targets, signal));
  }

  /** Records a value as the device sent it. Gives `undefined` if it cannot be of this format. */
  learn(target: RemoteCharacteristic, raw: WireValue, source: ChangeSource): WireValue | undefined {
    const value = decodeValue(target, raw);
    if (value === undefined) return undefined;
    this.#databases.values.set(target, value);
    this.valueSeen.emit(target, value, source);
    return value;
  }

  #databaseFor(
    link: Link,
    targets: readonly CharacteristicId[],
    signal: AbortSignal,
  ): Promise<Database> {
    return this.#databases.current(link, signal, (known) =>
      targets.every((target) => known.characteristic(target)),
    );
  }

  /** For bare ids, the database is fetched only if a value cannot be decoded without its format. */
  async #read(
    link: Link,
    targets: readonly CharacteristicId[],
    signal: AbortSignal,
    tooMany?: () => void,
  ): Promise<ItemResult[]> {
    const typed = targets.filter((target) => target instanceof RemoteCharacteristic);
    let database = typed.length > 0 ? await this.#databaseFor(link, typed, signal) : undefined;
    const located = targets.map((target) =>
      target instanceof RemoteCharacteristic ? database?.characteristic(target) : target,
    );
    const ids = [...new Map(located.flatMap((id) => (id ? [[idKey(id), id]] : []))).values()];
    const answers = await this.#session
      .ask(signal, (own) => link.connection.read(ids, own), tooMany !== undefined)
      .catch((error: unknown) => {
        if (this.#session.lost(link, error) || codeOf(error) === 'HTTP_STATUS') tooMany?.();
        throw error;
      });
    const unclear = answers.filter(needsFormat);
    database ??= this.#databases.confirmed(link);
    if (unclear.some((answer) => !database?.characteristic(answer))) {
      database = await this.#databaseFor(link, unclear, signal);
    }
    const results = new Map(answers.map((one) => [idKey(one), this.#readResult(one, database)]));
    return targets.map((target, index) => {
      const id = located[index];
      return (id && results.get(idKey(id))) ?? failure(target, Status.NotFound);
    });
  }

  #readResult(answer: ReadResult, database: Database | undefined): ItemResult {
    const { aid, iid, status, value: raw = null } = answer;
    const characteristic = database?.characteristic(answer);
    // The device does not know, and what its database listed may only have been a default.
    if (characteristic && status === Status.CommunicationFailure)
      this.#databases.values.delete(characteristic);
    if (status !== Status.Success) return this.#refusal(answer, characteristic);
    if (raw === null || !characteristic) return { aid, iid, status, value: raw };
    const value = this.learn(characteristic, raw, 'read');
    if (value !== undefined) return { aid, iid, status, value };
    this.#databases.doubt(answer);
    const error = `the device sent what is no ${characteristic.props.format} value`;
    return failure(answer, Status.InvalidValue, error);
  }

  async #write(
    link: Link,
    planned: readonly PlannedWrite[],
    timed: boolean,
    signal: AbortSignal,
  ): Promise<ItemResult[]> {
    if (planned.length === 0) return [];
    signal.throwIfAborted();
    const needsTtl = timed || planned.some(({ target }) => target.props.perms.includes('tw'));
    const items = planned.map(({ item }) => item);
    const answers = await link.connection
      .write(items, signal, needsTtl ? timedWriteTtlMs : undefined)
      .catch((error: unknown) => {
        throw this.#unconfirmed(link, error, signal);
      });
    return planned.map(({ target, item }, index) => {
      const { aid, iid } = target;
      const { status = Status.CommunicationFailure, value: raw = null } = answers[index] ?? {};
      if (status !== Status.Success) return this.#refusal({ aid, iid, status }, target);
      const { perms } = target.props;
      // A device sends no event to the connection that wrote.
      if (perms.includes('pr') && !perms.includes('wr')) this.learn(target, item.value, 'write');
      if (raw === null || !item.response) return { aid, iid, status };
      return { aid, iid, status, value: decodeValue(target, raw) ?? raw };
    });
  }

  #unconfirmed(link: Link, cause: unknown, signal: AbortSignal): unknown {
    const unanswered = signal.aborted
      ? codeOf(signal.reason) === 'TIMEOUT'
      : this.#session.lost(link, cause);
    if (!unanswered || codeOf(cause) === 'NOT_DELIVERED') return cause;
    const message =
      `${this.#session.peer.label} did not confirm the write (${asError(cause).message}). ` +
      'It may have taken effect, so it was not repeated: read the value to find out';
    return new ControllerError('WRITE_UNCONFIRMED', message, { cause });
  }

  #refusal(answer: ReadResult, known: RemoteCharacteristic | undefined): ItemResult {
    if (known && missing.includes(answer.status)) this.#databases.doubt(answer);
    return failure(answer, answer.status);
  }
}

/** In JSON, 0 and 1 may be booleans and text may be bytes. Other numbers are what they seem. */
function needsFormat({ value }: ReadResult): boolean {
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  return isNumber ? value === 0 || value === 1 : value !== undefined && value !== null;
}
