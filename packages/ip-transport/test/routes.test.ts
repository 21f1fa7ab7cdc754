import { StatusError } from '@hapstack/accessory-model/link';
import { describe, expect, it, vi } from 'vitest';
import { get, post, put, startAccessory } from './tools/accessory.js';

const writing = (entry) => put('/characteristics', `{"characteristics":[${entry}]}`);
const verified = async (overrides) => (await startAccessory(overrides)).controller();

describe('before verify', () => {
  it('serves only identify and pairing', async () => {
    const identify = vi.fn().mockResolvedValueOnce(0).mockResolvedValue(-70401);
    const peer = await (await startAccessory({ identify })).stranger();
    const refused = '470 {"status":-70411}';
    for (const [request, expected] of [
      [post('/identify'), '204'],
      [post('/identify'), '400 {"status":-70401}'],
      [post('/pair-setup'), '200 \x06\x01\x02'],
      [get('/pair-setup'), '405'],
      [get('/accessories'), refused],
      [get('/characteristics?id=1.9'), refused],
      [writing('{"aid":1,"iid":9,"value":1}'), refused],
      [put('/prepare', '{}'), refused],
      [post('/resource'), refused],
      [post('/pairings'), '470'],
      [post('/secure-message'), '470'],
      [post('/accessories'), '470'],
      [get('/nowhere'), '470'],
    ]) {
      expect([request, await peer.ask(request)]).toEqual([request, expected]);
    }
  });

  it('answers a malformed pairing message with 400', async () => {
    const accessory = await startAccessory({ pairing: async () => ({ malformed: true }) });
    expect(await (await accessory.stranger()).ask(post('/pair-verify'))).toBe('400');
  });
});

describe('after verify', () => {
  it('refuses what is malformed, writes nothing, and stays connected', async () => {
    const { peer, session } = await verified();
    const good = '{"aid":1,"iid":9,"value":1}';
    const values = ['null', '[]', '{}', '-2147483649', '18446744073709551616', '1e999'];
    const queries = ['', '?id=1', '?id=1.', '?id=1.2,', '?id=1.2.3', '?id=-1.2', '?meta=1'];
    for (const request of [
      ...queries.map((query) => get(`/characteristics${query}`)),
      ...['&meta=2', '&meta=true', '&x=1'].map((flag) => get(`/characteristics?id=1.2${flag}`)),
      get('/characteristics?id=18446744073709551616.1'),
      ...values.map((value) => writing(`${good},{"aid":1,"iid":9,"value":${value}}`)),
      ...['', '7', `${good},`, '{"iid":9,"value":1}', '{"aid":1.5,"iid":9,"value":1}'].map(writing),
      ...['"ev":2', '"r":"1"', '"authData":"?"'].map((key) => writing(`{"aid":1,"iid":9,${key}}`)),
      put('/characteristics', `{"characteristics":[${good}],"pid":-1}`),
      ...['{"ttl":1}', '{"ttl":9007199254740992,"pid":1}'].map((body) => put('/prepare', body)),
      post('/resource', '{"resource-type":"video","image-width":1,"image-height":1}'),
      post('/pair-setup'),
      post('/pair-verify'),
    ]) {
      expect([request, await peer.ask(request)]).toEqual([request, '400']);
    }
    expect(await peer.ask(get('/nowhere'))).toBe('404');
    expect(await peer.ask(post('/accessories'))).toBe('405');
    expect(session.write).not.toHaveBeenCalled();
  });

  it('reads, with exact ids', async () => {
    const { peer } = await verified();
    peer.send(get('/characteristics?id=1.9%2C17000000000000000001.3'));
    expect(await peer.next()).toBe(
      'HTTP/1.1 200 OK\r\nContent-Type: application/hap+json\r\nContent-Length: 96\r\n\r\n' +
        '{"characteristics":[{"aid":1,"iid":9,"value":9},{"aid":17000000000000000001,"iid":3,"value":3}]}',
    );
    expect(await peer.ask(get('/characteristics?id='))).toBe('204');
    const tooMany = get(`/characteristics?id=${Array(4097).fill('1.2')}`);
    expect(await peer.ask(tooMany)).toBe('500 {"status":-70407}');
  });

  it('gives every entry a status when one fails, and puts flags inside the entry', async () => {
    const { peer } = await verified({
      read: async ([a, b]) => [
        { ...a, status: 0, value: true },
        { ...b, status: -70409 },
      ],
      describe: ({ iid }) => iid === 9 && { type: '8', format: 'int', perms: ['pr'], minValue: 0 },
      isSubscribed: () => true,
    });
    expect(await peer.ask(get('/characteristics?id=1.9,1.8&meta=1&perms=1&type=0&ev=1'))).toBe(
      '207 {"characteristics":[{"aid":1,"iid":9,"status":0,"value":1,"ev":true,"format":"int",' +
        '"minValue":0,"perms":["pr"]},{"aid":1,"iid":8,"status":-70409}]}',
    );
  });

  it('passes on every part of a timed write', async () => {
    const { peer, session } = await verified();
    const pid = 18446744073709551615n;
    expect(await peer.ask(put('/prepare', `{"ttl":2500,"pid":${pid}}`))).toBe('200 {"status":0}');
    expect(session.prepare).toHaveBeenCalledWith(pid, 2500);
    const entry = `{"aid":1,"iid":9,"value":${pid},"ev":0,"remote":true,"r":1,"authData":"AQI=","x":[]}`;
    peer.send(put('/characteristics', `{"characteristics":[${entry}],"pid":${pid}}`));
    expect(await peer.next()).toBe('HTTP/1.1 204 No Content\r\n\r\n');
    const item = { aid: 1, iid: 9, value: pid, ev: false, remote: true, response: true };
    expect(session.write).toHaveBeenCalledWith([{ ...item, authData: Buffer.of(1, 2) }], pid);
  });

  it('gives a write response as 207', async () => {
    const { peer } = await verified({
      write: ([item]) => [{ ...item, status: 0, value: Buffer.of(1) }],
    });
    expect(await peer.ask(writing('{"aid":1,"iid":9,"value":"","r":true}'))).toBe(
      '207 {"characteristics":[{"aid":1,"iid":9,"status":0,"value":"AQ=="}]}',
    );
  });

  it('fills fresh values into the database', async () => {
    const name = { iid: 3, type: '23', format: 'string', perms: ['pr'], description: '\0"' };
    const identify = { iid: 2, type: '14', format: 'bool', perms: ['pw'] };
    const service = { iid: 1, type: '3E', linked: [8], characteristics: [identify, name] };
    const accessories = [1, 2].map((aid) => ({ aid, services: [service] }));
    const readDatabase = vi.fn();
    const { peer } = await verified({ readDatabase });
    for (const values of [
      ['a', null],
      ['é'.repeat(2000), 'c'],
    ]) {
      readDatabase.mockReturnValue({ accessories, values });
      const body = Buffer.from((await peer.ask(get('/accessories'))).slice(4), 'latin1');
      expect(JSON.parse(body).accessories).toEqual(
        values.map((value, index) => ({
          aid: index + 1,
          services: [{ ...service, characteristics: [identify, { ...name, value }] }],
        })),
      );
    }
  });

  it('serves snapshots, and says why not', async () => {
    const snapshot = vi
      .fn()
      .mockResolvedValueOnce(Uint8Array.of(0xff, 0xd8))
      .mockRejectedValueOnce(new StatusError(-70409))
      .mockRejectedValueOnce(new StatusError(-70412));
    const { peer } = await verified({ snapshot });
    const body =
      '{"resource-type":"image","image-width":640,"image-height":360,"aid":2,"reason":1}';
    peer.send(post('/resource', body));
    expect(await peer.next()).toMatch(/image\/jpeg\r\nContent-Length: 2\r\n\r\n\xff\xd8$/);
    expect(snapshot).toHaveBeenCalledWith({ aid: 2, width: 640, height: 360, reason: 'event' });
    expect(await peer.ask(post('/resource', body))).toBe('404 {"status":-70409}');
    expect(await peer.ask(post('/resource', body))).toBe('207 {"status":-70412}');
  });

  it('answers 500 when the role fails, and logs why', async () => {
    const read = vi.fn().mockRejectedValueOnce(new Error('late'));
    read.mockImplementation(() => {
      throw new Error('early');
    });
    const accessory = await startAccessory({ read });
    const { peer } = await accessory.controller();
    expect(await peer.ask(get('/characteristics?id=1.2'))).toBe('500');
    expect(await peer.ask(get('/characteristics?id=1.2'))).toBe('500');
    expect(accessory.errors.join()).toMatch(/late.*early/);
  });

  it('stops serving a session that is no longer verified', async () => {
    const { peer, session } = await verified();
    session.verified = false;
    expect(await peer.ask(get('/accessories'))).toBe('470 {"status":-70411}');
  });
});
