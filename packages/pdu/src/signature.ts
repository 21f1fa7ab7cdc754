// Signatures: how PDUs describe a service or a characteristic.
import type { CharacteristicDescription, Format, Perm } from '@hapstack/accessory-model/link';
import { bytes, type Codec, optional, struct, uint16 } from '@hapstack/tlv8';
import { join, view } from './bytes.js';
import { decodeLimits, encodeLimits, type Limits } from './limits.js';
import { typeCodec } from './uuid.js';

export const Property = {
  PlainRead: 0x0001,
  PlainWrite: 0x0002,
  AuthData: 0x0004,
  TimedWrite: 0x0008,
  Read: 0x0010,
  Write: 0x0020,
  Hidden: 0x0040,
  ConnectedEvents: 0x0080,
  DisconnectedEvents: 0x0100,
  Broadcast: 0x0200,
} as const;

/** No property stands for a write response. */
export const PERM_PROPERTIES: Readonly<Record<Perm, number>> = {
  pr: Property.Read,
  pw: Property.Write,
  ev: Property.ConnectedEvents,
  aa: Property.AuthData,
  tw: Property.TimedWrite,
  hd: Property.Hidden,
  wr: 0,
};

export const ServiceProperty = { Primary: 0x0001, Hidden: 0x0002, Configurable: 0x0004 } as const;

/** Real devices leave out any of these, so only `properties` is always there. */
export interface CharacteristicSignature
  extends Limits,
    Partial<Pick<CharacteristicDescription, 'type' | 'description' | 'format' | 'unit'>> {
  readonly serviceIid?: number;
  readonly serviceType?: string;
  readonly properties: number;
}

export interface ServiceSignature {
  readonly properties: number;
  readonly linked: readonly number[];
}

// `data` comes first because it shares its number with `tlv8`, and that number reads as `data`.
const formats: Readonly<Record<Format, number>> = {
  bool: 0x01,
  uint8: 0x04,
  uint16: 0x06,
  uint32: 0x08,
  uint64: 0x0a,
  int: 0x10,
  float: 0x14,
  string: 0x19,
  data: 0x1b,
  tlv8: 0x1b,
};

const NO_UNIT = 0x2700;
const units: ReadonlyMap<string | undefined, number> = new Map([
  ['seconds', 0x2703],
  ['celsius', 0x272f],
  ['lux', 0x2731],
  ['arcdegrees', 0x2763],
  ['percentage', 0x27ad],
]);

function encodePresentation(format: Format, unit: string | undefined): Uint8Array {
  return join([formats[format], 0], uint16.encode(units.get(unit) ?? NO_UNIT), [1, 0, 0]);
}

function decodePresentation(encoded?: Uint8Array): { format?: Format; unit?: string } {
  if (encoded?.length !== 7) return {};
  const unit = view(encoded).readUInt16LE(2);
  return {
    format: (Object.keys(formats) as Format[]).find((name) => formats[name] === encoded[0]),
    unit: [...units.keys()].find((name) => units.get(name) === unit),
  };
}

const characteristicRecords = struct({
  type: optional(0x04, typeCodec),
  serviceIid: optional(0x07, uint16),
  serviceType: optional(0x06, typeCodec),
  properties: optional(0x0a, uint16),
  description: optional(0x0b, bytes),
  presentation: optional(0x0c, bytes),
  range: optional(0x0d, bytes),
  step: optional(0x0e, bytes),
  validValues: optional(0x11, bytes),
  validRanges: optional(0x12, bytes),
});

export const characteristicSignature: Codec<CharacteristicSignature> = {
  encode(signature) {
    const { description, format, unit } = signature;
    return characteristicRecords.encode({
      ...signature,
      description: description ? Buffer.from(description) : undefined,
      ...(format && {
        presentation: encodePresentation(format, unit),
        ...encodeLimits(format, signature),
      }),
    });
  },
  decode(encoded) {
    const records = characteristicRecords.decode(encoded);
    const { format, unit } = decodePresentation(records.presentation);
    const members = {
      type: records.type,
      serviceIid: records.serviceIid,
      serviceType: records.serviceType,
      description: records.description && view(records.description).toString(),
      format,
      unit,
      ...(format && decodeLimits(format, records)),
    };
    return {
      ...Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined)),
      properties: records.properties ?? 0,
    };
  },
};

const serviceRecords = struct({
  properties: optional(0x0f, uint16),
  linked: optional(0x10, bytes),
});

export const serviceSignature: Codec<ServiceSignature> = {
  encode: ({ properties, linked }) =>
    serviceRecords.encode({
      properties: properties === 0 && linked.length === 0 ? undefined : properties,
      linked: join(...linked.map((iid) => uint16.encode(iid))),
    }),
  decode(encoded) {
    const { properties = 0, linked = new Uint8Array(0) } = serviceRecords.decode(encoded);
    const count = linked.length >> 1;
    return {
      properties,
      linked: Array.from({ length: count }, (_, index) => view(linked).readUInt16LE(2 * index)),
    };
  },
};
