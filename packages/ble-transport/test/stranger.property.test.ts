import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { encodeRequest } from '../src/pdu/fragments.js';
import { onBench } from './support/bench-radio.js';
import { bytes } from './support/hex.js';
import { Iid } from './support/lock-host.js';

const iid = fc.constantFrom(...Object.values(Iid));
const body = fc.oneof(
  fc
    .constantFrom('', '010101', '010100 080105', '0103060101 090101', '0100', '01020100')
    .map(bytes),
  fc.uint8Array({ maxLength: 8 }),
);
const step = fc.record({
  iid,
  about: fc.option(fc.oneof(iid, fc.constant(4)), { freq: 2 }),
  opcode: fc.nat(9),
  body,
  size: fc.constantFrom(7, 512),
  noise: fc.option(fc.uint8Array({ maxLength: 8 }), { freq: 2 }),
  slip: fc.nat(15),
});

it('lets no run of requests from a stranger read, write or configure anything', async () => {
  const { host, connect } = await onBench();
  await vi.advanceTimersByTimeAsync(0);
  const stored = host.saved.at(-1);
  await fc.assert(
    fc.asyncProperty(fc.array(step), async (steps) => {
      const central = connect();
      for (const { iid, about, opcode, body, size, noise, slip } of steps) {
        const fragments = encodeRequest({ opcode, tid: 1, iid: about ?? iid, body }, size);
        if (slip === 1 && noise) fragments.push(noise);
        for (const fragment of fragments) central.server.write(iid, fragment);
        if (slip !== 2) await central.read(iid);
      }
      if (!central.dropped) central.leave();
      expect([host.reads, host.writes, host.sessions.size]).toEqual([[], [], 0]);
      expect(host.saved.at(-1)).toEqual(stored);
    }),
  );
});
