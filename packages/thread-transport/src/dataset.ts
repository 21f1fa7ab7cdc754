// From a border router's operational dataset to the write that makes a device join its mesh.
// A dataset holds the network key, so no message here repeats any of it.
import { view } from '@hapstack/pdu';
import { bytes, required, struct, uint8, uint16 } from '@hapstack/tlv8';
import { ThreadError } from './error.js';

const Field = {
  channel: { type: 0, name: 'channel', least: 3, most: 3 },
  panId: { type: 1, name: 'PAN id', least: 2, most: 2 },
  extendedPanId: { type: 2, name: 'extended PAN id', least: 8, most: 8 },
  networkName: { type: 3, name: 'network name', least: 1, most: 16 },
  networkKey: { type: 5, name: 'network key', least: 16, most: 16 },
} as const;

const joinRequest = struct({
  operation: required(1, uint8),
  network: required(
    2,
    struct({
      networkName: required(1, bytes),
      channel: required(2, uint8),
      panId: required(3, uint16),
      extendedPanId: required(4, bytes),
      networkKey: required(5, bytes),
    }),
  ),
  flag: required(3, uint8),
});

/**
 * The values to write to Thread Control Point, in order. `dataset` is the TLVs, or their hex as
 * `ot-ctl dataset active -x` prints it.
 */
export function joinRequests(dataset: Uint8Array | string): [query: Uint8Array, join: Uint8Array] {
  const records = readRecords(typeof dataset === 'string' ? fromHex(dataset) : view(dataset));
  const field = ({ type, name, least, most }: (typeof Field)[keyof typeof Field]): Buffer => {
    const value = records.get(type);
    if (value && value.length >= least && value.length <= most) return value;
    throw invalid(value ? `its ${name} has the wrong length` : `it has no ${name}`);
  };
  const network = {
    networkName: field(Field.networkName),
    // The first byte is the channel's page.
    channel: field(Field.channel).readUInt16BE(1),
    panId: field(Field.panId).readUInt16BE(),
    extendedPanId: field(Field.extendedPanId),
    networkKey: field(Field.networkKey),
  };
  if (network.channel > 0xff) throw invalid('its channel is above 255');
  return [Uint8Array.of(1, 1, 3), joinRequest.encode({ operation: 1, network, flag: 1 })];
}

function fromHex(text: string): Buffer {
  const digits = text.replace(/\bDone\s*$/, '').replace(/^\s*(0x|hex:)|[\s:]/gi, '');
  if (/^([\da-f]{2})+$/i.test(digits)) return Buffer.from(digits, 'hex');
  throw invalid(digits === '' ? 'it is empty' : 'it is not pairs of hex digits');
}

/** Thread's TLVs are not HAP's: they have no fragments, and their numbers are big-endian. */
function readRecords(dataset: Buffer): Map<number, Buffer> {
  const records = new Map<number, Buffer>();
  for (let rest = dataset; rest.length > 0; ) {
    const end = 2 + (rest[1] ?? 0);
    if (end > rest.length) throw invalid('it is cut short');
    records.set(rest.readUInt8(0), rest.subarray(2, end));
    rest = rest.subarray(end);
  }
  return records;
}

function invalid(reason: string): ThreadError {
  return new ThreadError('INVALID_DATASET', `That is no Thread dataset: ${reason}`);
}
