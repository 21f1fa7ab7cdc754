// Manufacturer data and a name, laid out in the two packets of 31 bytes that a radio sends.
import { join } from '@hapstack/pdu';

export interface AdvertisingPackets {
  readonly advertisement: Uint8Array;
  readonly scanResponse: Uint8Array;
}

const PACKET = 31;
const FLAGS = [0x02, 0x01, 0x06];
const MANUFACTURER_DATA = 0xff;
const SHORTENED_NAME = 0x08;
const COMPLETE_NAME = 0x09;

export function advertisingPackets(manufacturerData: Uint8Array, name = ''): AdvertisingPackets {
  const start = join(FLAGS, structure(MANUFACTURER_DATA, manufacturerData));
  if (name === '') return { advertisement: start, scanResponse: new Uint8Array(0) };
  const beside = nameStructure(name, PACKET - start.length);
  return {
    advertisement: join(start, beside),
    scanResponse: beside[1] === COMPLETE_NAME ? new Uint8Array(0) : nameStructure(name, PACKET),
  };
}

function nameStructure(name: string, room: number): Uint8Array {
  const text = new Uint8Array(room - 2);
  // This stops at the edge of a character.
  const { read, written } = new TextEncoder().encodeInto(name, text);
  return structure(read < name.length ? SHORTENED_NAME : COMPLETE_NAME, text.subarray(0, written));
}

function structure(type: number, data: Uint8Array): Uint8Array {
  return join([data.length + 1, type], data);
}
