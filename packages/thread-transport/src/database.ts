// The attribute database as Thread sends it: every signature, nested in one TLV.
import {
  AID,
  type Attribute,
  characteristicSignature,
  join,
  type Layout,
  type SignedService,
  typeCodec,
} from '@hapstack/pdu';
import { bytes, type Codec, list, optional, required, struct, uint16 } from '@hapstack/tlv8';
import { malformed } from './error.js';

/** Apple's types take one or two bytes. */
const shortType: Codec<string> = {
  encode: (type) =>
    type.length > 4
      ? typeCodec.encode(type)
      : uint16.encode(Number.parseInt(type, 16)).subarray(0, type.length > 2 ? 2 : 1),
  decode: typeCodec.decode,
};

/** The records of the signature follow these. */
const characteristicHead = struct({ iid: required(0x05, uint16), type: required(0x04, shortType) });

const service = struct({
  iid: required(0x07, uint16),
  type: required(0x06, shortType),
  properties: optional(0x0f, uint16),
  linked: optional(0x10, bytes),
  characteristics: optional(0x14, struct({ all: list(0x13, bytes) })),
});

const accessory = struct({
  aid: optional(0x1a, uint16),
  services: required(0x16, struct({ all: list(0x15, bytes) })),
});

const database = struct({ accessories: required(0x18, struct({ all: list(0x19, accessory) })) });

export function encodeDatabase(layout: Pick<Layout, 'services'>): Uint8Array {
  const all = layout.services.map(({ iid, type, signature, characteristics }) =>
    service.encode({
      iid,
      type,
      properties: signature.properties || undefined,
      linked:
        signature.linked.length > 0 ? join(...signature.linked.map(uint16.encode)) : undefined,
      characteristics: { all: characteristics.map(encodeCharacteristic) },
    }),
  );
  return database.encode({ accessories: { all: [{ aid: AID, services: { all } }] } });
}

function encodeCharacteristic(attribute: Attribute): Uint8Array {
  const { iid, type, serviceIid: _iid, serviceType: _type, ...signature } = attribute;
  return join(characteristicHead.encode({ iid, type }), characteristicSignature.encode(signature));
}

/** The services of the first accessory, since a PDU can reach no other. */
export function decodeDatabase(body: Uint8Array): SignedService[] {
  const [first] = database.decode(body).accessories.all;
  if (!first) throw malformed('the database has no accessory');
  return first.services.all.map((encoded) => {
    const { characteristics, ...head } = service.decode(encoded);
    return {
      iid: head.iid,
      type: head.type,
      signature: service.encode(head),
      characteristics: (characteristics?.all ?? []).map((signature) => ({
        ...characteristicHead.decode(signature),
        signature,
      })),
    };
  });
}
