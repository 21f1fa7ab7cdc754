import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { exchange } from '../../src/http/request.js';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

const get = (url, login?) =>
  exchange(
    { url: new URL(url), method: 'GET', headers: {}, verify: true, login },
    20_000,
    new AbortController().signal,
  );

it.each([
  'HTTP/1.1 200 OK\nContent-Type: application/json\nContent-Length: 12\n\n{"wet":true}',
  'HTTP/1.0 200 OK\r\nServer: small\n\r\n{"wet":true}',
  'HTTP/1.1 200\n\n{"wet":true}',
])('reads the answer %j', async (answer) => {
  const host = await listening(
    createServer((socket) => socket.once('data', () => socket.end(answer))),
  );
  expect(await get(`http://${host}/`)).toBe('{"wet":true}');
});

/** A device that knows admin with the password `p@ß:`. It notes the scheme of each request. */
async function digestDevice(algorithm) {
  const hash = (text) => createHash(algorithm.replace('-', '')).update(text).digest('hex');
  const schemes = [];
  const server = createHttpServer(({ method, url, headers: { authorization = '' } }, response) => {
    schemes.push(authorization.split(' ')[0]);
    const field = (name) => new RegExp(`\\b${name}="?([^",]*)`).exec(authorization)?.[1];
    const parts = [
      hash('admin:box:p@ß:'),
      'n0',
      field('nc'),
      field('cnonce'),
      'auth',
      hash(`${method}:${url}`),
    ];
    if (field('response') === hash(parts.join(':'))) return response.end('in');
    const challenge = `Digest realm="box", qop="auth", nonce="n0", algorithm=${algorithm}`;
    response.writeHead(401, { 'WWW-Authenticate': challenge }).end();
  });
  return { host: await listening(server), schemes };
}

it.each(['MD5', 'SHA-256'])(
  'signs in with Digest and %s, and never sends the password',
  async (algorithm) => {
    const { host, schemes } = await digestDevice(algorithm);
    expect(await get(`http://${host}/a?b=c`, { username: 'admin', password: 'p@ß:' })).toBe('in');
    await expect(get(`http://${host}/`, { username: 'admin', password: 'x' })).rejects.toThrow(
      /401.*password/,
    );
    expect(schemes).toEqual(['', 'Digest', '', 'Digest']);
  },
);

it('sends a login in the URL as Basic, until the server asks for Digest', async () => {
  const { host, schemes } = await digestDevice('MD5');
  const url = `http://admin:${encodeURIComponent('p@ß:')}@${host}//a`;
  expect([await get(url), await get(url)]).toEqual(['in', 'in']);
  expect(schemes).toEqual(['Basic', 'Digest', '', 'Digest']);
});
