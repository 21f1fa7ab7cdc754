import { request } from 'node:http';
import Ajv from 'ajv/dist/2020.js';
import { expect, onTestFinished, vi } from 'vitest';
import { statusOf } from '../../src/runtime/status.js';
import { LiveWeb } from '../../src/web/live-web.js';
import { document } from '../../src/web/openapi/document.js';
import { run } from '../runtime/harness.js';

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

/** The description, with every member that it does not name forbidden. */
const strict = JSON.parse(JSON.stringify(document), (_, part) =>
  part?.properties ? { ...part, additionalProperties: false } : part,
);
const ajv = new Ajv({ strict: false }).addSchema(strict, 'api');

export function expectToFit(pointer, data) {
  const validate = ajv.getSchema(`api#/${pointer}`);
  expect(validate(data) || validate.errors).toBe(true);
}

function expectDescribed(method, path, status, data) {
  const pattern = Object.keys(strict.paths).find((one) =>
    new RegExp(`^${one.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`).test(path),
  );
  const operation = `paths/${encodeURIComponent(pattern?.replaceAll('/', '~1'))}/${method.toLowerCase()}`;
  const response = status === 200 ? `${operation}/responses/200` : 'components/responses/Error';
  expectToFit(`${response}/content/application~1json/schema`, data);
}

/** A bridge with its web server. Every JSON reply is checked against the OpenAPI description. */
export async function serveSite(accessories, web = {}, more = {}) {
  const running = await run(accessories, { web: { port: 0, ...web }, ...more });
  const { bridge } = running;
  const shown = [];
  const status = () => statusOf(bridge, { file: '/nowhere/config.yaml' }, live.status);
  const live = new LiveWeb({ bridge, status }, (text) => shown.push(text));
  onTestFinished(() => live.close());
  await live.follow();
  const token = () => live.status.signInUrl.split('#token=')[1];

  const open = (method, path, { body, headers, as = token() } = {}) =>
    new Promise((resolve, reject) => {
      const all = { ...(as && { authorization: `Bearer ${as}` }), ...headers };
      const text = typeof body === 'object' ? JSON.stringify(body) : body;
      request(live.status.url, { method, path, headers: all, agent: false }, resolve)
        .on('error', reject)
        .end(text);
    });

  async function call(method, path, options) {
    const response = await open(method, path, options);
    const { statusCode: status, headers } = response;
    const bytes = Buffer.concat(await response.toArray());
    const data = headers['content-type'].includes('json') ? JSON.parse(bytes) : undefined;
    if (data || status !== 200) expectDescribed(method, path, status, data);
    return { status, headers, bytes, data };
  }

  async function listen() {
    const response = await open('GET', '/api/events');
    let text = '';
    response.on('error', () => {});
    response.setEncoding('utf8').on('data', (chunk) => {
      text += chunk;
    });
    const heard = (name) =>
      [...text.matchAll(/^event: (\w+)\ndata: (.*)\n\n/gm)].flatMap(([, kind, data]) =>
        kind === name ? JSON.parse(data) : [],
      );
    return { response, heard };
  }

  return {
    ...running,
    live,
    shown,
    token,
    open,
    call,
    listen,
    get: (path, options) => call('GET', path, options),
    put: (path, value) => call('PUT', path, { body: { value } }),
    accessory: (id) => bridge.accessories.get(id).accessory,
  };
}

export const at = (accessory, name) =>
  `/api/accessories/${encodeURIComponent(accessory)}/characteristics/${encodeURIComponent(name)}`;

export const failure = ({ status, data }) => `${status} ${data.code}`;

export const sensor = {
  id: 'hall',
  name: 'Hall',
  services: [{ type: 'TemperatureSensor', characteristics: { CurrentTemperature: 20 } }],
};
