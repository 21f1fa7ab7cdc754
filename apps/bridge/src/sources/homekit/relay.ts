import {
  type HandlerRequest,
  Status,
  StatusError,
  type WireValue,
} from '@hapstack/accessory-model';
import type { CharacteristicId } from '@hapstack/accessory-model/link';
import type { Database, Device, ItemResult, RemoteCharacteristic } from '@hapstack/controller';
import { codeOf, messageOf } from '@hapstack/util';

/** A little less than the bridge waits for a handler. A write that is still queued then is dropped. */
const WRITE_TIMEOUT = 7500;
const SILENCES: readonly unknown[] = ['TIMEOUT', 'UNREACHABLE', 'WRITE_UNCONFIRMED'];

type Target = Pick<Device, 'read' | 'write'>;

interface Batch {
  readonly writes: {
    characteristic: RemoteCharacteristic;
    value: WireValue;
    authData?: Uint8Array;
    exact: true;
  }[];
  readonly results: Promise<ItemResult[]>;
  timed: boolean;
}

/** Passes requests on to the device, and its answers back. Ids are those of its latest database. */
export class Relay {
  readonly #onSilence: (cause: unknown) => void;
  #link: { readonly device: Target; readonly database: Database } | undefined;
  #batch: Batch | undefined;

  /** `onSilence` hears of each request that the device has left without an answer. */
  constructor(onSilence: (cause: unknown) => void) {
    this.#onSilence = onSilence;
  }

  connect(device: Target, database: Database): void {
    this.#link = { device, database };
  }

  /** For a characteristic of an earlier database, what became of it. */
  find(id: CharacteristicId): RemoteCharacteristic | undefined {
    return this.#link?.database.characteristic(id);
  }

  async read(id: CharacteristicId): Promise<WireValue> {
    const { device, characteristic } = this.#locate(id);
    const value = answerIn((await this.#answered(device.read([characteristic])))[0]);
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
    const at = batch.writes.push({ characteristic, value, authData, exact: true }) - 1;
    batch.timed ||= timed ?? false;
    return answerIn((await batch.results)[at]);
  }

  #openBatch(device: Target): Batch {
    const results = Promise.resolve().then(() => {
      if (this.#batch === batch) this.#batch = undefined;
      return device.write(batch.writes, { timed: batch.timed, timeout: WRITE_TIMEOUT });
    });
    const batch: Batch = { writes: [], timed: false, results: this.#answered(results) };
    this.#batch = batch;
    return batch;
  }

  async #answered(request: Promise<ItemResult[]>): Promise<ItemResult[]> {
    try {
      return await request;
    } catch (cause) {
      const code = codeOf(cause);
      if (code === 'HAP_STATUS') throw cause;
      if (SILENCES.includes(code)) this.#onSilence(cause);
      throw new StatusError(Status.CommunicationFailure, messageOf(cause), { cause });
    }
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
