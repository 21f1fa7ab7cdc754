import { describe, expect, it } from 'vitest';
import { Access } from '../../src/web/access.js';
import { routes } from '../../src/web/routes/index.js';
import { configWith, lamp } from '../runtime/harness.js';
import { at, eventually, failure, serveSite } from './site.js';

describe('access', () => {
  it('needs the token for every route but /healthz', async () => {
    const site = await serveSite([lamp('a')]);
    const open = [];
    for (const [pattern, handlers] of Object.entries(routes)) {
      for (const method of Object.keys(handlers)) {
        const path = `${pattern.replace(/\{\w+\}/g, 'a')}?token=${site.token()}`;
        const { status } = await site.call(method, path, { as: '' });
        if (status !== 401) open.push([pattern, status]);
      }
    }
    expect(open).toEqual([]);
    expect((await site.get('/healthz', { as: '' })).status).toBe(200);
  });

  it('answers only to addresses and known names', async () => {
    const site = await serveSite([], { allowedHosts: 'Büro.example' });
    const statusAs = async (host) => (await site.get('/healthz', { headers: { host } })).status;
    for (const host of ['LOCALHOST:80', '192.0.2.7:8581', '[::1]:1', 'xn--bro-hoa.example.'])
      expect(await statusAs(host), host).toBe(200);
    for (const host of ['other.example', 'localhost.example', 'x@localhost', '127.0.0.1.example'])
      expect(await statusAs(host), host).toBe(403);
  });

  it('refuses a write from another site, even with the token', async () => {
    const site = await serveSite([lamp('a')], { allowedHosts: 'proxy.example' });
    const write = (headers) => site.call('PUT', at('a', 'On'), { body: { value: true }, headers });
    for (const headers of [
      { origin: 'https://other.example' },
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ])
      expect(failure(await write(headers))).toBe('403 CROSS_SITE');
    expect((await site.get(at('a', 'On'))).data.value).toBe(false);
    for (const origin of [site.live.status.url.slice(0, -1), 'https://proxy.example'])
      expect((await write({ origin, 'sec-fetch-site': 'same-origin' })).status).toBe(200);
  });

  it('stops checking guesses after ten, and still admits who is signed in', async () => {
    const site = await serveSite([], { token: 'my-own-token' });
    const { token } = (await site.call('POST', '/api/sign-in', { as: 'my-own-token' })).data;
    expect(site.shown.join()).not.toContain('my-own-token');
    const statusAs = async (as) => (await site.get('/api/status', { as })).status;
    for (let guess = 0; guess < 10; guess++) expect(await statusAs(`guess${guess}`)).toBe(401);
    const locked = await site.get('/api/status', { as: 'my-own-token' });
    expect(failure(locked)).toBe('429 RATE_LIMITED');
    expect(Number(locked.headers['retry-after'])).toBeGreaterThan(0);
    expect(await statusAs(token)).toBe(200);
  });

  it('locks out one address, for a minute', () => {
    const access = new Access({ host: '127.0.0.1', token: 'my-own-token' }, 'generated');
    const attempt = (token, address, now) => () =>
      access.checkToken({ authorization: `Bearer ${token}` }, address, now);
    for (let guess = 0; guess < 10; guess++) expect(attempt('generated', 'a', 0)).toThrow('wrong');
    expect(attempt('my-own-token', 'a', 59_000)).toThrow('Try again in 1 s');
    expect(attempt('my-own-token', 'b', 59_000)).not.toThrow();
    expect(attempt('my-own-token', 'a', 60_000)).not.toThrow();
  });

  it.each(['short', 'with a space', 'pässwörter'])('refuses the token "%s"', async (token) => {
    await expect(configWith([], { web: { token } })).rejects.toThrow('8 to 1,024 ASCII');
  });
});

describe('powers', () => {
  const tokens = [
    { name: 'Hall', token: 'only-viewing' },
    { name: 'Script', token: 'controlling', access: 'control' },
  ];

  /** The different answers that a token gets from the routes that need this power. */
  async function answersTo(site, as, power) {
    const refused = [];
    for (const [pattern, byMethod] of Object.entries(routes))
      for (const [method, [needs]] of Object.entries(byMethod)) {
        if (needs !== power) continue;
        const reply = await site.call(method, pattern.replace(/\{\w+\}/g, 'a'), { as });
        refused.push(failure(reply));
      }
    return [...new Set(refused)];
  }

  it('gives a limited token only these routes', () => {
    const limited = Object.entries(routes).flatMap(([path, byMethod]) =>
      Object.entries(byMethod).flatMap(([method, [needs]]) =>
        /view|control/.test(needs)
          ? `${needs} ${method} ${path.replace('/api/accessories/{accessory}', 'one')}`
          : [],
      ),
    );
    expect(limited.sort()).toEqual([
      'control PATCH one',
      'control PUT one/characteristics/{characteristic}',
      'view GET /api/accessories',
      'view GET /api/events',
      'view GET /api/openapi.json',
      'view GET /api/status',
      'view GET /metrics',
      'view GET one',
      'view GET one/characteristics/{characteristic}',
      'view GET one/history',
      'view GET one/snapshot',
      'view GET one/video',
      'view POST /api/sign-in',
    ]);
  });

  it('refuses each token what is beyond it', async () => {
    const site = await serveSite([lamp('a')], { tokens, edit: true });
    expect(await answersTo(site, 'only-viewing', 'control')).toEqual(['403 NOT_ALLOWED']);
    for (const power of ['admin', 'edit'])
      expect(await answersTo(site, 'controlling', power)).toEqual(['403 NOT_ALLOWED']);
    const write = { as: 'controlling', body: { value: true } };
    expect((await site.call('PUT', at('a', 'On'), write)).status).toBe(200);
    expect((await site.get(at('a', 'On'), { as: 'only-viewing' })).data.value).toBe(true);
  });

  it('lets the main token edit nothing without web.edit', async () => {
    const site = await serveSite([lamp('a')]);
    expect(await answersTo(site, site.token(), 'edit')).toEqual(['403 EDITING_OFF']);
  });

  it('keeps the setup code, the link and the log from a limited token, and revokes it', async () => {
    const site = await serveSite([], { tokens });
    const { token, powers } = (await site.call('POST', '/api/sign-in', { as: 'controlling' })).data;
    expect(powers).toEqual(['view', 'control']);
    const [limited, main] = [await site.listen({ as: token }), await site.listen()];
    site.bridge.log.logger().info('private');
    await site.edit([lamp('a')]);
    await eventually(() => expect(limited.heard('accessories')).not.toEqual([]));
    await eventually(() => expect(main.heard('log')).not.toEqual([]));
    expect(limited.heard('log')).toEqual([]);
    const seen = JSON.stringify([
      limited.heard('status'),
      (await site.get('/api/status', { as: token })).data,
    ]);
    for (const secret of [site.token(), site.server().setupCode, 'X-HM', 'config.yaml'])
      expect(seen).not.toContain(secret);

    await site.edit([], { web: { port: 0 } });
    await site.live.follow();
    await eventually(() => expect(limited.response.destroyed).toBe(true));
    expect((await site.get('/api/status', { as: token })).status).toBe(401);
  });

  it('refuses a config that gives one token twice', async () => {
    const web = { token: 'controlling', tokens };
    await expect(configWith([], { web })).rejects.toThrow('given twice');
  });
});
