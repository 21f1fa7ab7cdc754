// Our CoAP layer against libcoap, in both roles.
import { execFile, spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Accessory } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { askInBlocks } from '../../packages/thread-transport/src/coap/blocks.js';
import { Conversation } from '../../packages/thread-transport/src/coap/conversation.js';
import { decodeTlv } from '../tools/raw-pairing.mjs';
import { tempFolder } from '../tools/temp-folder.js';

describe("libcoap's client and our accessory", () => {
  async function accessory(onIdentify = () => {}) {
    const bulb = new Accessory({ id: 'bulb', name: 'Bulb' }).onIdentify(onIdentify);
    const options = {
      store: memoryStore(),
      transports: ['thread'],
      address: '::1',
      advertise: false,
    };
    const server = await serve(bulb, options);
    onTestFinished(() => server.close());
    const [input, output] = ['in', 'out'].map((name) => join(tempFolder(), name));
    return async (path, payload, ...flags) => {
      writeFileSync(input, payload);
      writeFileSync(output, '');
      const files = [...(payload.length > 0 ? ['-f', input] : []), '-o', output];
      const args = [
        '-v',
        '7',
        '-m',
        'post',
        ...files,
        ...flags,
        `coap://[::1]:${server.port}/${path}`,
      ];
      const { stdout, stderr } = await promisify(execFile)('coap-client-notls', args, {
        encoding: 'latin1',
      });
      const messages = [...(stdout + stderr).matchAll(/t:(\w+) c:(\S+)/g)].map(
        ([, type, code]) => `${type} ${code}`,
      );
      return { messages, body: readFileSync(output) };
    };
  }

  it('identify is answered at once, or later in a message of its own', async () => {
    const identify = vi.fn();
    const post = await accessory(identify);
    expect((await post('0', '')).messages).toContain('ACK 2.04');
    expect((await post('0', '', '-N')).messages).toContain('NON 2.04');
    identify.mockImplementation(() => sleep(1500));
    expect((await post('0', '')).messages).toEqual(
      expect.arrayContaining(['ACK 0.00', 'CON 2.04']),
    );
    expect(identify).toHaveBeenCalledTimes(3);
  });

  it('a request with no session, or with an option that we do not know, is refused', async () => {
    const post = await accessory();
    expect((await post('', 'x'.repeat(23))).messages).toContain('ACK 4.04');
    expect((await post('0', '', '-O', '65001,x')).messages).toContain('ACK 4.02');
  });

  it('M1 of pair-setup comes in blocks, and M2 leaves in blocks', async () => {
    const post = await accessory();
    const padding = Buffer.concat([Buffer.of(0x70, 200), Buffer.alloc(200)]);
    const inBlocks = await post(
      '1',
      Buffer.concat([Buffer.of(6, 1, 1, 0, 1, 0), padding]),
      '-b',
      '64',
    );
    expect(inBlocks.messages).toContain('ACK 2.31');
    expect(new Map(decodeTlv(inBlocks.body)).get(3)).toHaveLength(384);

    const asked = await (await accessory())('1', Buffer.of(6, 1, 1, 0, 1, 0), '-O', '23,0x02');
    expect(asked.messages.filter((one) => one === 'ACK 2.04').length).toBeGreaterThanOrEqual(7);
    expect(new Map(decodeTlv(asked.body)).get(3)).toHaveLength(384);
  });
});

describe("our client and libcoap's server", () => {
  async function client(port, ...flags) {
    const server = spawn('coap-server-notls', ['-A', '::1', '-p', `${port}`, '-v', '7', ...flags]);
    onTestFinished(() => void server.kill());
    await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
    const socket = createSocket('udp6');
    const conversation = new Conversation(
      (datagram) => socket.send(datagram, port, '::1'),
      () => ({ code: '4.04' }),
    );
    socket.on('message', (datagram) => conversation.receive(datagram));
    onTestFinished(() => void socket.close());
    return {
      conversation,
      ask: (request) => askInBlocks((one) => conversation.request(one), request),
    };
  }

  it('a long payload goes and comes back in blocks', async () => {
    const { ask, conversation } = await client(56830);
    const payload = Buffer.alloc(5000, 'abcdefg');
    expect((await ask({ code: '0.03', path: 'example_data', payload })).code).toMatch(/^2\.0[14]$/);
    expect(Buffer.from((await ask({ code: '0.01', path: 'example_data' })).payload)).toEqual(
      payload,
    );
    expect(conversation.transmissions).toBeGreaterThanOrEqual(10);
  });

  it('a request is sent again when its ACK is lost, and a separate response is taken', async () => {
    const { ask, conversation } = await client(56832, '-l', '1');
    const { code, payload } = await ask({ code: '0.01', path: 'async' });
    expect([code, `${payload}`, conversation.transmissions > 1]).toEqual(['2.05', 'done', true]);
  });
});
