import { expect, it } from 'vitest';
import { authorizationFor, digestAuthorization } from '../src/index.js';

// The example of RFC 7616, section 3.9.1.
const challenge = (algorithm) =>
  `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v", opaque="FQhe/qaU925kfnzjCev0ciny7QMkPqMAFRtzCUYo5tdS"`;
const mufasa = {
  method: 'GET',
  uri: '/dir/index.html',
  username: 'Mufasa',
  password: 'Circle of Life',
  clientNonce: 'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ',
};
const SHA_256 = 'response="753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"';

it("answers the RFC's example with MD5 and with SHA-256", () => {
  expect(digestAuthorization(challenge('MD5'), mufasa)).toContain(
    'response="8ca523f5e9506fed4657c9700eebdbec"',
  );
  expect(digestAuthorization(challenge('SHA-256'), mufasa)?.split(', ')).toEqual(
    expect.arrayContaining([
      SHA_256,
      'algorithm=SHA-256',
      'qop=auth',
      'nc=00000001',
      'opaque="FQhe/qaU925kfnzjCev0ciny7QMkPqMAFRtzCUYo5tdS"',
    ]),
  );
});

it('takes the strongest challenge, from one header or several', () => {
  const offers = [
    'Basic realm="a, Digest"',
    challenge('MD5'),
    challenge('SHA-256'),
    challenge('X'),
  ];
  expect(authorizationFor(offers, mufasa)).toContain(SHA_256);
  expect(authorizationFor(offers.join(', '), mufasa)).toContain(SHA_256);
});

it('answers a challenge without qop, as in RFC 2069 with its erratum', () => {
  const header = 'Digest realm="testrealm@host.com", nonce="dcd98b7102dd2f0e8b11d0f600bfb0c093"';
  const answer = digestAuthorization(header, { ...mufasa, password: 'CircleOfLife' });
  expect(answer).toMatch(/response="1949323746fe6a43ef61f9606e7febea"$/);
});

it('sends the password itself only when Basic is asked for', () => {
  const aladdin = { ...mufasa, username: 'Aladdin', password: 'open sesame' };
  expect(authorizationFor('Basic realm="x"', aladdin)).toBe('Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==');
  expect(authorizationFor(['Bearer', challenge('X')], aladdin)).toBeUndefined();
  expect(authorizationFor(undefined, aladdin)).toBeUndefined();
});
