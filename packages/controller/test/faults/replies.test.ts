import { describe, expect, test } from 'vitest';
import {
  brightness,
  event,
  http,
  on,
  paired,
  READ,
  until,
  WRITE,
  watching,
} from '../tools/setting.js';

const body = '{"characteristics":[{"aid":1,"iid":10,"value":3}]}';
const three = [{ ...brightness, status: 0, value: 3 }];

describe('almost-JSON', () => {
  test('a trailing comma is put up with, and text is left alone', async () => {
    const { scripted, device } = await paired();
    scripted.answer(READ, http(200, '{"characteristics":[{"aid":1,"iid":3,"value":"a,]",},]}'));
    expect(await device.read([{ aid: 1, iid: 3 }])).toMatchObject([{ value: 'a,]' }]);
  });

  test('what is beyond repair fails that one request', async () => {
    const { scripted, device } = await paired();
    scripted.answer(READ, http(200, '{"characteristics":[{"aid":1,'));
    await expect(device.read([on, brightness])).rejects.toMatchObject({ code: 'MALFORMED_JSON' });
    expect(await device.read([brightness])).toMatchObject([{ value: 40 }]);
    expect(scripted.connectionCount).toBe(1);
  });
});

describe('message edges', () => {
  const chunked = `HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n10\r\n${body.slice(0, 16)}\r\n22\r\n${body.slice(16)}\r\n0\r\n\r\n`;
  test.each([
    ['lower-case headers', [`HTTP/1.1 200 OK\r\ncontent-length :  50 \r\n\r\n${body}`]],
    ['a chunked body', [chunked]],
    ['the body in a frame of its own', ['HTTP/1.1 200 OK\r\nContent-Length: 50\r\n\r\n', body]],
    ['a frame for each byte', [...chunked]],
  ])('%s', async (_, frames) => {
    const { scripted, device } = await paired();
    scripted.answer(READ, ...frames);
    expect(await device.read([brightness])).toEqual(three);
  });

  test('a picture that holds line ends is followed at once by two events', async () => {
    const { scripted, device } = await paired();
    const { seen } = await watching(device);
    const jpeg = Buffer.from('\xff\xd8\r\n\r\nHTTP/1.1 200\r\n\xff\xd9', 'latin1');
    const events = [event({ ...on, value: 1 }), event({ ...brightness, value: 5 })];
    scripted.answer('POST /resource', Buffer.concat([http(200, jpeg), ...events]));
    expect(Buffer.from(await device.snapshot({ width: 64, height: 48 }))).toEqual(jpeg);
    expect(`${scripted.received('POST /resource')[0].body}`).toContain('"image-width":64');
    await until(() => expect(seen).toEqual(['1.9=true', '1.10=5']));
  });

  test('an event that follows a reply is not overwritten by it', async () => {
    const { scripted, device } = await paired();
    const { seen } = await watching(device);
    scripted.answer(READ, Buffer.concat([http(200, body), event({ ...brightness, value: 4 })]));
    await device.read([brightness]);
    await until(() => expect(seen).toEqual(['1.10=3', '1.10=4']));
  });
});

describe('parts left out', () => {
  test('useless events are dropped, and one without a length is used', async () => {
    const { scripted, device } = await paired();
    const { seen } = await watching(device);
    scripted.sendToAll(
      http(200, '', 'EVENT/1.0'),
      http(200, '{"characteristics":[{', 'EVENT/1.0'),
      event({ ...on, value: null }, { aid: 1, iid: 99, value: 1 }, { ...on, value: 'maybe' }),
      `EVENT/1.0 200 OK\r\n\r\n${body}`,
    );
    await until(() => expect(seen).toEqual(['1.10=3']));
    expect(scripted.connectionCount).toBe(1);
  });

  test('a bare 470 is reported at once, and the next call verifies again', async () => {
    const { scripted, device } = await paired();
    await device.database();
    scripted.answer(READ, 'HTTP/1.1 470 Connection Authorization Required\r\n');
    await expect(device.read([on, brightness])).rejects.toThrow(/not authorised/);
    expect(await device.read([brightness])).toMatchObject([{ value: 40 }]);
  });
});

describe('statuses', () => {
  test('a status for the whole answer holds for each item without its own', async () => {
    const { scripted, device } = await paired();
    const characteristics = [{ ...brightness, status: 0, value: 3 }];
    scripted.answer(READ, http(207, { status: -70402, characteristics }));
    expect(await device.read([on, brightness])).toEqual([
      { ...on, status: -70402, error: expect.stringContaining('(-70402)') },
      ...three,
    ]);
  });

  test('an unknown status is a failure with its number', async () => {
    const { scripted, device } = await paired();
    scripted.answer(WRITE, http(207, { characteristics: [{ ...on, status: -12345 }] }));
    const target = (await device.database()).characteristic(on);
    await expect(target.write(true)).rejects.toMatchObject({
      status: -12345,
      message: 'Cannot write "On": unknown status (-12345)',
    });
    expect(target.value).toBe(false);
  });

  test('an item that is left out, or was not asked for, gives nobody a value', async () => {
    const { scripted, device } = await paired();
    const characteristics = [{ aid: 2, iid: 9, value: 1 }, null, { ...brightness, value: 3 }];
    scripted.answer(READ, http(200, { characteristics }));
    expect(await device.read([on, brightness])).toMatchObject([{ status: -70402 }, ...three]);
  });

  test.each([
    [on, 'true', true],
    [on, '0', false],
    [brightness, '21', 21],
    [{ aid: 1, iid: 3 }, 7, '7'],
  ])('a value of the wrong JSON type is read for what it means: %o %o', async (id, sent, value) => {
    const { scripted, device } = await paired();
    await device.database();
    scripted.values.set(`1.${id.iid}`, sent);
    expect(await device.read([id])).toEqual([{ ...id, status: 0, value }]);
  });

  test('a value that means nothing is a failure', async () => {
    const { scripted, device } = await paired();
    scripted.values.set('1.10', 'bright');
    expect(await device.read([brightness])).toMatchObject([{ status: -70410 }]);
  });
});
