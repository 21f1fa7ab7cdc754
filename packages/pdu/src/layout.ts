// An accessory's database as PDUs show it, with the pairing service and the signatures added.
import type {
  AccessoryDescription,
  CharacteristicDescription,
  Format,
  Id,
  Perm,
  ServiceDescription,
} from '@hapstack/accessory-model/link';
import { PduError } from './error.js';
import {
  type CharacteristicSignature,
  PERM_PROPERTIES,
  Property,
  ServiceProperty,
  type ServiceSignature,
} from './signature.js';
import { CharacteristicType, endpointTypes, ServiceType } from './types.js';
import { widthOf } from './value.js';

export interface Attribute extends CharacteristicSignature {
  readonly iid: number;
  readonly type: string;
  readonly format: Format;
  readonly perms: readonly Perm[];
  readonly indicates: boolean;
  readonly serviceIid: number;
  readonly serviceType: string;
  readonly service: ServiceSignature;
}

export interface Layout {
  readonly services: readonly {
    readonly type: string;
    readonly iid: number;
    readonly signature: ServiceSignature;
    readonly characteristics: readonly Attribute[];
  }[];
  readonly attributes: ReadonlyMap<number, Attribute>;
}

type Entry = CharacteristicDescription & { readonly properties?: number };

const MAX_IID = 0xffff;

export function layOut(accessory: AccessoryDescription): Layout {
  const spareIid = spareIids(accessory);
  const described = [...accessory.services, pairingService(spareIid)];
  const eventProperties = eventRule(accessory);

  const services = described.map((service) => {
    const signature = signatureOf(service);
    const serviceIid = shortIid(service.iid);
    const entries: Entry[] = [...service.characteristics];
    if (signature.properties !== 0 || signature.linked.length > 0) {
      const iid = spareIid(PAIRING_IIDS + serviceIid);
      entries.push({
        iid,
        type: CharacteristicType.ServiceSignature,
        format: 'data',
        perms: ['pr'],
      });
    }
    const characteristics = entries.map((entry): Attribute => {
      const allowed = entry.perms.reduce((bits, perm) => bits | PERM_PROPERTIES[perm], 0);
      return {
        ...entry,
        iid: shortIid(entry.iid),
        properties: entry.properties ?? allowed | eventProperties(entry),
        indicates: entry.perms.includes('ev'),
        serviceIid,
        serviceType: service.type,
        service: signature,
      };
    });
    return { type: service.type, iid: serviceIid, signature, characteristics };
  });

  const attributes = services.flatMap(({ characteristics }) => characteristics);
  return { services, attributes: new Map(attributes.map((entry) => [entry.iid, entry])) };
}

function shortIid(iid: Id): number {
  if (iid <= MAX_IID) return Number(iid);
  throw new PduError(
    'PDU_TOO_LARGE',
    `This accessory has the instance id ${iid}, and Bluetooth and Thread carry none above ${MAX_IID}`,
  );
}

/** What is added here is numbered from the top down, so it stays put as the database grows. */
function spareIids({ services }: AccessoryDescription): (fromTop: number) => number {
  const taken = new Set(
    services.flatMap((service) => [service, ...service.characteristics].map(({ iid }) => iid)),
  );
  return (fromTop) => {
    let iid = MAX_IID - (fromTop % MAX_IID);
    while (taken.has(iid)) iid = iid > 1 ? iid - 1 : MAX_IID;
    taken.add(iid);
    return iid;
  };
}

const PAIRING_IIDS = 5;

function pairingService(spareIid: (fromTop: number) => number): ServiceDescription {
  const plain = Property.PlainRead | Property.PlainWrite;
  const entries: readonly [string, Format, number][] = [
    [endpointTypes['pair-setup'], 'tlv8', plain],
    [endpointTypes['pair-verify'], 'tlv8', plain],
    [CharacteristicType.PairingFeatures, 'uint8', Property.PlainRead],
    [endpointTypes.pairings, 'tlv8', Property.Read | Property.Write],
  ];
  return {
    iid: spareIid(PAIRING_IIDS),
    type: ServiceType.Pairing,
    characteristics: entries.map(
      ([type, format, properties], index): Entry => ({
        iid: spareIid(PAIRING_IIDS - 1 - index),
        type,
        format,
        perms: [],
        properties,
      }),
    ),
  };
}

function signatureOf({ type, primary, hidden, linked = [] }: ServiceDescription): ServiceSignature {
  return {
    properties:
      (primary ? ServiceProperty.Primary : 0) |
      (hidden ? ServiceProperty.Hidden : 0) |
      (type === ServiceType.Protocol ? ServiceProperty.Configurable : 0),
    linked: linked.map(shortIid),
  };
}

/**
 * Whatever fits in a broadcast may be broadcast. A disconnected event calls every controller in,
 * so measurements, which are floats, raise one only where the accessory has nothing else.
 */
function eventRule({ services }: AccessoryDescription): (entry: Entry) => number {
  const fits = ({ perms, format }: Entry) =>
    perms.includes('ev') && perms.includes('pr') && widthOf(format) !== undefined;
  const hasState = services.some(({ characteristics }) =>
    characteristics.some((entry) => fits(entry) && entry.format !== 'float'),
  );
  return (entry) => {
    if (!fits(entry)) return 0;
    const isMeasurement = hasState && entry.format === 'float';
    return Property.Broadcast | (isMeasurement ? 0 : Property.DisconnectedEvents);
  };
}
