import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { json, text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { selfSigned } from '../tools/certificate.js';
import { NO_RESPONSE, single, startHome } from '../tools/home-app.js';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const kill = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(async () => void (await kill()));
  const revive = () => once(server.listen(port, '127.0.0.1'), 'listening');
  return { port, url: `http://127.0.0.1:${port}`, kill, revive };
}

it('polls and writes, and follows the server down and up', async () => {
  const state = { on: true, level: 255 };
  const writes = [];
  const server = await listening(
    createServer(async (request, response) => {
      const { method, url, headers } = request;
      const body = await text(request);
      if (method === 'PUT') {
        writes.push([url, headers['x-token'], headers['content-type'], body]);
        Object.assign(state, JSON.parse(body));
      }
      response.end(JSON.stringify({ state }));
    }),
  );
  const get = `${server.url}/state`;
  const set = { url: get, method: 'PUT', headers: { 'X-Token': 't' }, body: { level: '{value}' } };
  const lamp = single('lamp', 'Lightbulb', {
    On: { http: { get, field: 'state.on', interval: '100ms' } },
    Brightness: { http: { get, set, field: 'state.level', scale: [0, 255], interval: '1h' } },
  });
  await server.kill();
  const { app, bridge } = await startHome({ accessories: [lamp] });
  expect(await app.read('lamp.On')).toBe(NO_RESPONSE);
  await server.revive();
  await app.shows('lamp.Brightness', 100);

  expect(await app.write({ 'lamp.Brightness': 20 })).toBe(0);
  expect(writes).toEqual([['/state', 't', 'application/json', '{"level":51}']]);
  // Its own interval is an hour, so this comes from the request that On has made.
  state.level = 102;
  await app.shows('lamp.Brightness', 40);

  await server.kill();
  await app.shows('lamp.On', NO_RESPONSE);
  expect(await app.write({ 'lamp.Brightness': 90 })).toBe(NO_RESPONSE);
  await server.revive();
  await app.shows('lamp.Brightness', 40);
  expect(writes).toHaveLength(1);
  expect(bridge.log.match(/Trying again/g)).toHaveLength(2);
  expect(bridge.log).toMatch(/Accessory "lamp": .*Trying again/);
  expect(await bridge.stop()).toBe(0);
});

it('keeps a text as data in the URL, a header and the body', async () => {
  const seen = [];
  const server = await listening(
    createServer(async (request, response) => {
      const { pathname, searchParams } = new URL(request.url, 'http://device');
      const path = pathname.split('/').map(decodeURIComponent);
      seen.push([path, [...searchParams], request.headers['x-label'], await json(request)]);
      response.end();
    }),
  );
  const set = {
    url: `${server.url}/label/{value}?text={value}`,
    headers: { 'X-Label': '{value}' },
    body: '{"text":"{value}"}',
  };
  const { app } = await startHome({
    accessories: [single('sign', 'Switch', { ConfiguredName: { http: { set } } })],
  });
  const odd = '../a?b=1&c#","on":true $& {value}';
  expect(await app.write({ 'sign.ConfiguredName': odd })).toBe(0);
  for (const refused of ['..', 'a\r\nX-Other: 1'])
    expect(await app.write({ 'sign.ConfiguredName': refused })).toBe(-70410);
  expect(seen).toEqual([[['', 'label', odd], [['text', odd]], odd, { text: odd }]]);
});

it('gives up on an answer that is late, endless, an error or somewhere else', async () => {
  let strayed = 0;
  const other = await listening(createServer((_, response) => response.end(`${++strayed}`)));
  const answers = {
    late: () => {},
    stalled: (response) => response.write('2'),
    endless: (response) => response.write(Buffer.alloc(2 << 20, '1')),
    broken: (response) => response.writeHead(500).end('21'),
    elsewhere: (response) => response.writeHead(307, { location: other.url }).end(),
    circle: (response) => response.writeHead(302, { location: '/circle' }).end(),
    moved: (response) => response.writeHead(302, { location: '/fine' }).end(),
    fine: (response, { authorization }) => response.end(authorization ? '21.5\n' : ''),
  };
  const server = await listening(
    createServer(({ url, headers }, response) => answers[url.slice(1)](response, headers)),
  );
  const { cert, key } = selfSigned();
  const files = { cert: readFileSync(cert), key: readFileSync(key) };
  const secure = await listening(createSecureServer(files, (_, response) => response.end('19')));
  const sensor = (id, get) =>
    single(id, 'TemperatureSensor', { CurrentTemperature: { http: { get, timeout: '1s' } } });
  const url = `https://127.0.0.1:${secure.port}`;
  const { app, bridge } = await startHome({
    accessories: [
      ...Object.keys(answers).map((id) =>
        sensor(id, `http://me:hush@127.0.0.1:${server.port}/${id}`),
      ),
      sensor('unknown', url),
      sensor('trusted', { url, ca: cert }),
    ],
  });
  await app.shows('moved.CurrentTemperature', 21.5);
  await app.shows('trusted.CurrentTemperature', 19);
  for (const reason of [
    'within 1000 ms',
    'larger than',
    'status 500',
    'redirects to',
    'more than 3',
    'signed',
  ])
    await bridge.logged(reason);
  for (const id of ['late', 'stalled', 'endless', 'broken', 'elsewhere', 'circle', 'unknown'])
    expect(await app.read(`${id}.CurrentTemperature`)).toBe(NO_RESPONSE);
  expect(strayed).toBe(0);
  expect(bridge.log).not.toContain('hush');
});

it('takes pushes that carry the secret, once its port is free', async () => {
  const squatter = await listening(createServer());
  const { app, bridge } = await startHome({
    webhooks: { port: squatter.port, host: '127.0.0.1', secret: 'a+secret' },
    accessories: [
      single('shed', 'TemperatureSensor', { CurrentTemperature: { http: { webhook: 'shed' } } }),
      single('damp', 'HumiditySensor', {
        CurrentRelativeHumidity: { http: { webhook: 'shed', field: 'rh' } },
      }),
      single('bell', 'Doorbell', { ProgrammableSwitchEvent: { http: { webhook: 'bell' } } }),
      single('yard', 'MotionSensor', {
        MotionDetected: { value: false, resetAfter: '1h', http: { webhook: 'yard' } },
      }),
    ],
  });
  await app.shows('shed.CurrentTemperature', NO_RESPONSE);
  await squatter.kill();
  await bridge.logged(/Taking pushes/);
  expect(await app.read('shed.CurrentTemperature')).toBe(NO_RESPONSE);
  const push = async (path, options) => (await fetch(squatter.url + path, options)).status;
  const post = (body, authorization = 'Bearer a+secret') =>
    push('/shed', { method: 'POST', headers: { authorization }, body });

  expect(await post('18')).toBe(200);
  expect(await post('{"rh":55}', `Basic ${btoa('any:a+secret')}`)).toBe(200);
  expect(await post('30', 'Bearer a+secre')).toBe(401);
  expect(await push('/nothing')).toBe(401);
  expect(await push('/nothing?secret=a+secret')).toBe(404);
  expect(await push('/shed?secret=a+secret&value=30', { method: 'DELETE' })).toBe(405);
  expect(await post('')).toBe(422);
  expect(await post('1'.repeat(70_000))).toBe(413);
  expect(await app.read('shed.CurrentTemperature')).toBe(18);
  expect(await app.read('damp.CurrentRelativeHumidity')).toBe(55);

  expect(await push('/shed?secret=a%2Bsecret&value=-3.5&rh=60')).toBe(200);
  expect(await app.read('shed.CurrentTemperature')).toBe(-3.5);
  expect(await app.read('damp.CurrentRelativeHumidity')).toBe(60);
  expect(await post('{"value":7,"rh":61}')).toBe(200);
  expect(await app.read('shed.CurrentTemperature')).toBe(7);
  expect(await app.read('damp.CurrentRelativeHumidity')).toBe(61);
  const presses = await app.watch('bell.ProgrammableSwitchEvent');
  expect(await push('/bell?secret=a+secret')).toBe(200);
  await eventually(() => expect(presses).toEqual([0]));
  expect(await push('/yard?secret=a+secret')).toBe(200);
  expect(await app.read('yard.MotionDetected')).toBeTruthy();
});

it('switches off a relay that is polled more often than its resetAfter', async () => {
  let isOn = true;
  const { url } = await listening(
    createServer((request, response) => {
      if (request.url === '/false') isOn = false;
      response.end(String(isOn));
    }),
  );
  const http = { get: url, set: `${url}/{value}`, interval: '50ms' };
  await startHome({ accessories: [single('relay', 'Switch', { On: { resetAfter: '1s', http } })] });
  await eventually(() => expect(isOn).toBe(false));
});

it('signs in, reads XML in Fahrenheit, and makes one request for on and another for off', async () => {
  const writes = [];
  let page = '<html>Starting…';
  const { url } = await listening(
    createServer(({ method, url, headers }, response) => {
      if (headers.authorization !== `Basic ${btoa('admin:sesame')}`)
        return response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="pump"' }).end();
      if (url !== '/status') writes.push(`${method} ${url}`);
      response.end(page);
    }),
  );
  const login = { username: 'admin', password: 'sesame' };
  const read = { get: `${url}/status`, interval: '100ms', ...login };
  const On = {
    http: [
      { ...read, regex: 'relay="(\\d)"' },
      { when: 'on', set: `${url}/start`, ...login },
      { when: 'off', set: { url: `${url}/stop`, method: 'POST' }, ...login },
    ],
  };
  const CurrentTemperature = { http: { ...read, xml: '/pump/water', deviceUnit: 'fahrenheit' } };
  const { app, bridge } = await startHome({
    accessories: [
      single('pump', 'Switch', { On }),
      single('water', 'TemperatureSensor', { CurrentTemperature }),
    ],
  });
  await bridge.logged(/not well-formed XML/);
  expect(await app.read('water.CurrentTemperature')).toBe(NO_RESPONSE);
  page = '<pump relay="1"><water>77</water></pump>';
  await app.shows('water.CurrentTemperature', 25);
  await app.shows('pump.On', true);
  expect([await app.write({ 'pump.On': false }), await app.write({ 'pump.On': true })]).toEqual([
    0, 0,
  ]);
  expect(writes).toEqual(['POST /stop', 'GET /start']);
});
