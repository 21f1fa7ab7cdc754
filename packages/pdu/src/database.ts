// The attribute database that a device's signatures stand for, with their gaps repaired.
import { catalog, isBytesFormat } from '@hapstack/accessory-model';
import type {
  AccessoryDescription,
  CharacteristicDescription,
  CharacteristicId,
  Format,
  Id,
  Perm,
  ServiceDescription,
  WireValue,
} from '@hapstack/accessory-model/link';
import type { Codec } from '@hapstack/tlv8';
import {
  characteristicSignature,
  PERM_PROPERTIES,
  Property,
  ServiceProperty,
  serviceSignature,
} from './signature.js';
import { AID, CharacteristicType, isButton, ServiceType } from './types.js';

export interface Signed {
  readonly iid: number;
  readonly type: string;
  /** The body of the response. Empty where the device gave none. */
  readonly signature: Uint8Array;
}

export interface SignedService extends Signed {
  readonly characteristics: readonly Signed[];
}

export interface Signatures {
  readonly configNumber: number;
  readonly services: readonly SignedService[];
}

export interface SignatureStore {
  readonly stored: Signatures | undefined;
  save(signatures: Signatures): void;
}

/** A characteristic, as the controller's end knows it. */
export interface Entry {
  readonly serviceType: string;
  readonly type: string;
  readonly iid: number;
  readonly format: Format;
  readonly properties: number;
  /** It holds a state, so it can be read at any time with no side effect. */
  readonly pollable: boolean;
  readonly description: CharacteristicDescription;
}

export class Database {
  readonly services: readonly ServiceDescription[];
  /** Where protocol configuration goes. Without it there are no broadcasts. */
  readonly protocol:
    | { readonly target: Pick<Entry, 'serviceType' | 'type' | 'iid'>; readonly serviceIid: number }
    | undefined;
  readonly #entries = new Map<unknown, Entry>();

  constructor(signed: readonly SignedService[]) {
    this.services = signed.map((service) => this.#addService(service));
    const service = signed.find(({ type }) => type === ServiceType.Protocol);
    const target = service?.characteristics.find(isServiceSignature);
    this.protocol = service &&
      target && {
        target: { serviceType: service.type, type: target.type, iid: target.iid },
        serviceIid: service.iid,
      };
  }

  get entries(): Entry[] {
    return [...this.#entries.values()];
  }

  /** As IP lists it, with these values. What is readable and has none gets `null`. */
  describe(valueAt: (iid: Id) => WireValue | undefined): { accessories: AccessoryDescription[] } {
    const services = this.services.map((service) => ({
      ...service,
      characteristics: service.characteristics.map((one) =>
        one.perms.includes('pr') ? { ...one, value: valueAt(one.iid) ?? null } : one,
      ),
    }));
    return { accessories: [{ aid: AID, services }] };
  }

  entry({ aid, iid }: CharacteristicId): Entry | undefined {
    return aid === AID ? this.#entries.get(iid) : undefined;
  }

  #addService({ iid, type, signature, characteristics }: SignedService): ServiceDescription {
    const { properties, linked } = leniently(serviceSignature, signature);
    const entries = characteristics
      .filter((signed) => !isServiceSignature(signed))
      .map((signed) => entryOf(type, signed));
    for (const entry of entries) this.#entries.set(entry.iid, entry);
    return {
      iid,
      type,
      primary: (properties & ServiceProperty.Primary) !== 0,
      hidden: (properties & ServiceProperty.Hidden) !== 0,
      linked,
      characteristics: entries.map(({ description }) => description),
    };
  }
}

function isServiceSignature({ type }: Signed): boolean {
  return type === CharacteristicType.ServiceSignature;
}

function leniently<T>(codec: Codec<T>, signature: Uint8Array): T {
  try {
    return codec.decode(signature);
  } catch {
    return codec.decode(new Uint8Array(0));
  }
}

function entryOf(serviceType: string, { iid, type, signature }: Signed): Entry {
  const known = catalog.findCharacteristic(type);
  const {
    properties: declared,
    serviceIid: _serviceIid,
    serviceType: _serviceType,
    ...said
  } = leniently(characteristicSignature, signature);

  // One number stands for both data and tlv8, and early devices give it to Identify as well.
  const vague =
    said.format === 'data' && (known?.format === 'tlv8' || type === CharacteristicType.Identify);
  const format = (vague ? undefined : said.format) ?? known?.format ?? 'data';
  const usual: readonly Perm[] = known?.perms ?? [];
  const properties = declared || usual.reduce((bits, perm) => bits | PERM_PROPERTIES[perm], 0);
  const perms = (Object.keys(PERM_PROPERTIES) as Perm[]).filter((perm) =>
    perm === 'wr' ? usual.includes(perm) : properties & PERM_PROPERTIES[perm],
  );

  const isControlPoint = isBytesFormat(format) && properties & Property.Write;
  const pollable = perms.includes('pr') && !isControlPoint && !isButton(type);
  const description = { ...said, iid, type, format, perms };
  return { serviceType, type, iid, format, properties, pollable, description };
}
