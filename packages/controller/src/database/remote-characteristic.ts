import {
  type CharacteristicProps,
  type CharacteristicType,
  catalog,
  fullUuid,
  type Id,
  Status,
  StatusError,
  type WireValue,
} from '@hapstack/accessory-model';
import type { CharacteristicDescription } from '@hapstack/accessory-model/link';
import { quote } from '@hapstack/util';
import type { CallOptions } from '../deadline.js';
import type { Access, ItemResult, WriteDetails, WriteOptions } from './access.js';
import type { RemoteService } from './remote-service.js';
import { propsOf } from './values.js';

/**
 * A characteristic of a paired device. It stands for the thing and not for its ids: when the
 * device renumbers it, calls follow it, and when it is gone they fail with -70409.
 */
export class RemoteCharacteristic<Value extends WireValue = WireValue> {
  readonly aid: Id;
  readonly iid: Id;
  /** As HAP spells it: short for Apple's types, else the full UUID. */
  readonly type: string;
  readonly uuid: string;
  /** Its entry in the catalog. */
  readonly definition: CharacteristicType | undefined;
  /** The catalog's name for it, else the device's description, else its type. */
  readonly name: string;
  /** In HAP's own shape, without the value. */
  readonly description: CharacteristicDescription;
  readonly props: CharacteristicProps;
  /** The device names no format for it, so its values pass unchanged. */
  readonly opaque: boolean;
  readonly #service: RemoteService;
  readonly #access: Access;

  constructor(
    service: RemoteService,
    { value: _value, ...description }: CharacteristicDescription,
    opaque: boolean,
    access: Access,
  ) {
    this.aid = service.aid;
    this.iid = description.iid;
    this.type = description.type;
    this.uuid = fullUuid(this.type) ?? this.type;
    this.definition = catalog.findCharacteristic(this.uuid);
    this.name = this.definition?.name ?? (description.description?.trim() || this.type);
    this.description = description;
    this.props = propsOf(description);
    this.opaque = opaque;
    this.#service = service;
    this.#access = access;
  }

  get service(): RemoteService {
    return this.#service;
  }

  /** The last value that was listed, read, written or notified. */
  get value(): Value | undefined {
    return this.#access.lastValue(this) as Value | undefined;
  }

  /** Throws a `StatusError` where the device gives no value. */
  async read(options?: CallOptions): Promise<Value> {
    const [value] = requireValues([this], await this.#access.read([this], options));
    return value as Value;
  }

  /** Gives the write response, if any. Throws a `StatusError` where the device refuses. */
  async write(value: Value, options: WriteOptions & WriteDetails = {}): Promise<Value | undefined> {
    const { authData, response } = options;
    const request = { characteristic: this, value, authData, response };
    const results = await this.#access.write([request], options);
    requireSuccess('write', [this], results);
    return (results[0]?.value ?? undefined) as Value | undefined;
  }
}

export function requireSuccess(
  verb: 'read' | 'write',
  characteristics: readonly RemoteCharacteristic[],
  results: readonly ItemResult[],
): void {
  const faults = results.flatMap(({ status, error }, index) =>
    status === Status.Success ? [] : `${quote(characteristics[index]?.name ?? '')}: ${error}`,
  );
  const failure = results.find(({ status }) => status !== Status.Success);
  if (failure) throw new StatusError(failure.status, `Cannot ${verb} ${faults.join('; ')}`);
}

export function requireValues(
  characteristics: readonly RemoteCharacteristic[],
  results: readonly ItemResult[],
): WireValue[] {
  requireSuccess('read', characteristics, results);
  return characteristics.map(({ name }, index) => {
    const value = results[index]?.value ?? null;
    if (value !== null) return value;
    throw new StatusError(Status.NotReadable, `Cannot read ${quote(name)}: it has no value now`);
  });
}
