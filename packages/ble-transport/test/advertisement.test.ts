import { createCipheriv } from 'node:crypto';
import { counterNonce, loadCrypto, sealTruncated } from '@hapstack/crypto';
import { describe, expect, it } from 'vitest';
import { advertisingPackets } from '../src/advertisement/packets.js';
import { shortConfigNumber } from '../src/advertisement/regular.js';
import { advanceStateNumber } from '../src/advertisement/state-number.js';
import { StateTracker } from '../src/controller/state-tracker.js';
import * as ble from '../src/index.js';
import { bytes, hex, packed } from './support/hex.js';

const crypto = await loadCrypto();
const key = new Uint8Array(32).fill(7);
const advertisingId = bytes('e1911a7085aa');

describe('regular advertisement', () => {
  const older = {
    deviceId: 'E1:91:1A:70:85:AA',
    paired: true,
    category: 6,
    stateNumber: 0x0102,
    configNumber: 3,
  };
  const lock = { ...older, paired: false, setupHash: bytes('c9fe1bcf') };
  const wire = '4c00 06 31 01 e1911a7085aa 0600 0201 03 02 c9fe1bcf';

  it('with a setup hash', () => {
    expect(hex(ble.encodeAdvertisement(lock))).toBe(packed(wire));
    expect(ble.decodeAdvertisement(bytes(wire))).toEqual(lock);
  });

  it('of an older device, without one', () => {
    const short = '4c00 06 2d 00 e1911a7085aa 0600 0201 03 02';
    expect(hex(ble.encodeAdvertisement(older))).toBe(packed(short));
    expect(ble.decodeAdvertisement(bytes(short))).toEqual(older);
    expect(ble.decodeAdvertisement(bytes(`${short} c9fe`))).toEqual(older);
  });

  it.each([
    ['damaged', '4c00 06 2d 00 e1911a7085aa 0600 0201 03'],
    ['of another company', wire.replace('4c00', '4c01')],
    ['of another kind', wire.replace('4c00 06', '4c00 02')],
  ])('is ignored when %s', (_, data) => {
    expect(ble.decodeAdvertisement(bytes(data))).toBeUndefined();
  });

  it.each([
    ['Den', '04 09 44656e', ''],
    ['Door', '04 08 446f6f', '05 09 446f6f72'],
    ['Tüür', '04 08 54c3bc', '07 09 54c3bcc3bc72'],
    ['Auß', '03 08 4175', '05 09 4175c39f'],
    ['x'.repeat(30), '04 08 787878', `1e 08 ${'78'.repeat(29)}`],
  ])('carries the name %s', (name, beside, scanResponse) => {
    const packets = advertisingPackets(bytes(wire), name);
    expect(hex(packets.advertisement)).toBe(packed(`020106 16ff ${wire} ${beside}`));
    expect(hex(packets.scanResponse)).toBe(packed(scanResponse));
  });

  it('has numbers that wrap to 1', () => {
    expect([1, 255, 256, 65535].map(shortConfigNumber)).toEqual([1, 255, 1, 255]);
    expect([1, 65534, 65535].map(advanceStateNumber)).toEqual([2, 65535, 1]);
  });
});

describe('broadcast', () => {
  const event = { stateNumber: 0x0105, iid: 0x0033, value: bytes('01') };

  it('is twelve encrypted bytes and the start of their tag', () => {
    const nonce = bytes('00000000 0501000000000000');
    const cipher = createCipheriv('chacha20-poly1305', key, nonce, { authTagLength: 16 });
    cipher.setAAD(advertisingId, { plaintextLength: 12 });
    const text = hex(
      Buffer.concat([cipher.update(bytes('0501 3300 0100000000000000')), cipher.final()]),
    );
    const wire = `4c00 11 36 e1911a7085aa ${text} ${hex(cipher.getAuthTag().subarray(0, 4))}`;

    const packets = advertisingPackets(ble.encodeBroadcast(crypto, key, advertisingId, event));
    expect(hex(packets.advertisement)).toBe(packed(`020106 1bff ${wire}`));
    expect(hex(packets.scanResponse)).toBe('');

    const sealed = ble.decodeBroadcast(bytes(wire));
    expect(ble.openBroadcast(crypto, key, sealed, 0x0105)).toEqual({
      ...event,
      value: bytes('0100000000000000'),
    });
    expect(ble.openBroadcast(crypto, key, sealed, 0x0106)).toBeUndefined();
    expect(ble.decodeBroadcast(bytes(wire).subarray(0, -1))).toBeUndefined();
  });

  it('must hold the state number that it is sealed under', () => {
    const sealed = sealTruncated(
      crypto,
      key,
      counterNonce(2),
      bytes('0300 3300 0000000000000000'),
      advertisingId,
    );
    expect(ble.openBroadcast(crypto, key, { advertisingId, sealed }, 2)).toBeUndefined();
  });
});

describe('a controller that follows the state number', () => {
  const at = (stateNumber: number) =>
    ble.decodeBroadcast(
      ble.encodeBroadcast(crypto, key, advertisingId, { stateNumber, iid: 9, value: bytes('01') }),
    );
  const following = (stateNumber: number) => {
    const tracker = new StateTracker(crypto);
    tracker.key = key;
    tracker.regular(stateNumber);
    return tracker;
  };

  it('takes each number once, in either form', () => {
    const tracker = following(10);
    expect(tracker.encrypted(at(11))).toMatchObject({ broadcast: { iid: 9 }, missed: false });
    expect(tracker.encrypted(at(11))).toEqual({ missed: false });
    expect(tracker.regular(11)).toEqual({ missed: false });
    expect(tracker.regular(12)).toEqual({ missed: true });
    expect(tracker.encrypted(at(12))).toEqual({ missed: false });
  });

  it('reads across a gap, and knows that it missed something', () => {
    expect(following(10).encrypted(at(109))).toMatchObject({
      broadcast: { stateNumber: 109 },
      missed: true,
    });
    expect(following(10).encrypted(at(110))).toEqual({ missed: true });
  });

  it('does not believe a replay', () => {
    expect(following(10).encrypted(at(9))).toEqual({ missed: true });
  });

  it('takes 65535, and wants a new key after it', () => {
    const tracker = following(65534);
    expect(tracker.encrypted(at(65535)).broadcast).toBeDefined();
    expect(tracker.encrypted(at(1))).toEqual({ missed: true });
    expect(tracker.wrapped).toBe(true);
  });
});
