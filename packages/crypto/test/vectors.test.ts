import { hkdfSync } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { hkdf, sha512, srpClient, srpServer, srpVerifier } from '../src/index.js';
import { bytes, hex, providers, secret } from './providers.js';

describe.each(providers)('published vectors: $name', (crypto) => {
  it('ChaCha20-Poly1305, RFC 8439 section 2.8.2', () => {
    const key = Uint8Array.from({ length: 32 }, (_, index) => 0x80 + index);
    const nonce = bytes('070000004041424344454647');
    const aad = bytes('50515253c0c1c2c3c4c5c6c7');
    const plaintext = Buffer.from(
      "Ladies and Gentlemen of the class of '99: If I could offer you only one tip for the future, sunscreen would be it.",
    );
    const sealed = bytes(`
      d31a8d34648e60db7b86afbc53ef7ec2a4aded51296e08fea9e2b5a736ee62d6
      3dbea45e8ca9671282fafb69da92728b1a71de0a9e060b2905d6a5b67ecd3b36
      92ddbd7f2d778b8c9803aee328091b58fab324e4fad675945585808b4831d7bc
      3ff4def08e4b7a9de576d26586cec64b6116 1ae10b594f09e26a7e902ecbd0600691`);
    expect(crypto.seal(key, nonce, plaintext, aad)).toEqual(sealed);
    expect(crypto.open(key, nonce, sealed, aad)).toEqual(plaintext);
  });

  it.each([
    {
      seed: '9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60',
      publicKey: 'd75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a',
      message: '',
      signature: `e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e06522490155
                  5fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b`,
    },
    {
      seed: '4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb',
      publicKey: '3d4017c3e843895a92b70aa74d1b7ebc9c982ccf2ec4968cc0cd55f12af4660c',
      message: '72',
      signature: `92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da
                  085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00`,
    },
  ])('Ed25519, RFC 8032 section 7.1, message "$message"', (vector) => {
    const key = crypto.signingKey(bytes(vector.seed));
    const [message, signature] = [bytes(vector.message), bytes(vector.signature)];
    expect(hex(key.publicKey)).toBe(vector.publicKey);
    expect(key.sign(message)).toEqual(signature);
    expect(crypto.verifyingKey(bytes(vector.publicKey))?.verify(message, signature)).toBe(true);
  });

  it('X25519, RFC 7748 section 6.1', () => {
    const alice = crypto.exchangeKey(
      bytes('77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a'),
    );
    const bob = crypto.exchangeKey(
      bytes('5dab087e624a8a4b79e17f8b83800ee66f3bb1292618b6fd1c2f8b27ff88e0eb'),
    );
    const shared = '4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742';
    expect(hex(alice.publicKey)).toBe(
      '8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a',
    );
    expect(hex(bob.publicKey)).toBe(
      'de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f',
    );
    expect(hex(alice.sharedSecret(bob.publicKey))).toBe(shared);
    expect(hex(bob.sharedSecret(alice.publicKey))).toBe(shared);
  });

  it("SRP-6a, the inputs of RFC 5054 appendix B with Apple's results for HAP", () => {
    const salt = bytes('beb25379d1a8581eb5a727673a2441ee');
    const credentials = { username: 'alice', password: 'password123', salt };
    const a = bytes('60975527035cf2ad1989806f0407210bc81edc04e2762a56afd529ddda2d4393');
    const b = bytes('e487cb59d31ac550471e81f00f6928e01dda08e974a004f49e61f5d105284d20');
    const key = bytes(`5cbc219db052138ee1148c71cd4498963d682549ce91ca24f098468f06015beb
                       6af245c2093f98c3651bca83ab8cab2b580bbf02184fefdf26142f73df95ac50`);
    const proof1 = bytes(`5f7c14ab57ed0e94fd1d78c6b4dd09ed7e340b7e05d419a9fd760f6b35e523d1
                          310777a1ae1d2826f596f3a85116cc457c7c964d4f44ded5559da818c88b617f`);
    const proof2 = bytes(`2fa0e81f5cb73b88fa0964270f321dd641f2227a5d805c40f1bfe96aaf6a19ff
                          ce8e23287965a39eab9d5a02215f89e128177ed2c4f103e655a045531bcbf7ad`);

    const server = srpServer(crypto, srpVerifier(crypto, credentials), () => b);
    const client = srpClient(crypto, credentials, server.publicKey, () => a);
    expect(client).toMatchObject({ key, proof: proof1 });
    expect(server.check(client.publicKey, proof1)).toEqual({ key, proof: proof2 });
    expect(client.check(proof2)).toBe(true);
  });
});

describe('hashes', () => {
  it('SHA-512, the "abc" example of FIPS 180', () => {
    expect(sha512('a', Buffer.from('bc'))).toEqual(
      bytes(`ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a
             2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f`),
    );
  });

  it('HKDF, the inputs of RFC 5869 case 1 under SHA-512', () => {
    const [salt, info] = [bytes('000102030405060708090a0b0c'), bytes('f0f1f2f3f4f5f6f7f8f9')];
    expect(hex(hkdf(Buffer.alloc(22, 0x0b), salt, info, 42))).toBe(
      '832390086cda71fb47625bb5ceb168e4c8e26a1a16ed34d9fc7fe92c1481579338da362cb8d9f925d7cb',
    );
  });

  it.each([1, 8, 32, 64])("HKDF of %i bytes is OpenSSL's", (length) => {
    const expected = Buffer.from(hkdfSync('sha512', secret(1), '', 'Info', length));
    expect(hkdf(secret(1), '', 'Info', length)).toEqual(expected);
  });

  it.each([0, 65, 1.5])('HKDF refuses a length of %d', (length) => {
    expect(() => hkdf(secret(1), '', '', length)).toThrow(/1 to 64 bytes/);
  });
});
