import {
  type HandlerRequest,
  Status,
  StatusError,
  type WireValue,
} from '@hapstack/accessory-model';
import type { CharacteristicId } from '@hapstack/accessory-model/link';
import type { Database, Device, ItemResult, RemoteCharacteristic } from '@hapstack/controller';
import { codeOf, messageOf } from '../../failure.js';

/** As long as the bridge waits for a handler. A write that is still queued then is dropped. */
const WRITE_TIMEOUT = 8000;

type Target = Pick<Device, 'read' | 'write'>;

interface Batch {
  readonly writes: {
    characteristic: RemoteCharacteristic;
    value: WireValue;
    authData?: Uint8Array;
  }[];
  readonly results: Promise<ItemResult[]>;
  timed: boolean;
}

/** Passes requests on to the device, and its answers back. Ids are those of its latest database. */
export class Relay {
  #link: { readonly device: Target; readonly database: Database } | undefined;
  #batch: Batch | undefined;

  connect(device: Target, database: Database): void {
    this.#link = { device, database };
  }

  /** For a characteristic of an earlier database, what became of it. */
  find(id: CharacteristicId): RemoteCharacteristic | undefined {
    return this.#link?.database.characteristic(id);
  }

  async read(id: CharacteristicId): Promise<WireValue> {
    const { device, characteristic } = this.#locate(id);
    const value = answerIn((await device.read([characteristic]).catch(asStatus))[0]);
    if (value === undefined) throw new StatusError(Status.CommunicationFailure);
    return value;
  }

  /** Gives the write response. The writes of one request come in one turn, and leave together. */
  async write(
    id: CharacteristicId,
    value: WireValue,
    { authData, timed }: HandlerRequest,
  ): Promise<WireValue | undefined> {
    const { device, characteristic } = this.#locate(id);
    const isRepeat = this.#batch?.writes.some((one) => one.characteristic === characteristic);
    const batch = this.#batch && !isRepeat ? this.#batch : this.#openBatch(device);
    const at = batch.writes.push({ characteristic, value, authData }) - 1;
    batch.timed ||= timed ?? false;
    return answerIn((await batch.results)[at]);
  }

  #openBatch(device: Target): Batch {
    const results = Promise.resolve().then(() => {
      if (this.#batch === batch) this.#batch = undefined;
      return device.write(batch.writes, { timed: batch.timed, timeout: WRITE_TIMEOUT });
    });
    const batch: Batch = { writes: [], timed: false, results: results.catch(asStatus) };
    this.#batch = batch;
    return batch;
  }

  #locate(id: CharacteristicId): { device: Target; characteristic: RemoteCharacteristic } {
    const characteristic = this.find(id);
    if (!this.#link || !characteristic) throw new StatusError(Status.CommunicationFailure);
    return { device: this.#link.device, characteristic };
  }
}

function answerIn(result: ItemResult | undefined): WireValue | undefined {
  if (result?.status === Status.Success) return result.value ?? undefined;
  throw new StatusError(result?.status ?? Status.CommunicationFailure, result?.error);
}

function asStatus(cause: unknown): never {
  if (codeOf(cause) === 'HAP_STATUS') throw cause;
  const status = codeOf(cause) === 'TIMEOUT' ? Status.TimedOut : Status.CommunicationFailure;
  throw new StatusError(status, messageOf(cause), { cause });
}
