import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseValues } from '../../src/web/http/body.js';
import { HttpError } from '../../src/web/http/http-error.js';
import { match } from '../../src/web/http/router.js';
import { routes } from '../../src/web/routes/index.js';

const anyText = fc.string({ unit: 'binary' });

function valueOrRefusal(parse) {
  try {
    parse();
  } catch (error) {
    expect(error).toBeInstanceOf(HttpError);
    expect(Math.floor(error.httpStatus / 100)).toBe(4);
  }
}

it('gives values or a refusal for any body', () => {
  const bodies = fc.oneof(fc.uint8Array(), fc.json().map(Buffer.from));
  fc.assert(fc.property(bodies, (body) => valueOrRefusal(() => parseValues(body))));
});

it('keeps any whole number exact, whatever text stands beside it', () => {
  fc.assert(
    fc.property(anyText, fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }), (name, number) => {
      const member = `${JSON.stringify(name)} : ${number}`;
      const decoy = `${JSON.stringify(`${name}!`)}: ${JSON.stringify(`${member}1`)}`;
      expect(BigInt(parseValues(Buffer.from(`{${member}, ${decoy}}`)).get(name))).toBe(number);
    }),
  );
});

it('gives a route or a refusal for any path, and any id back as it was', () => {
  fc.assert(
    fc.property(fc.oneof(anyText, fc.string()), anyText, (text, query) => {
      valueOrRefusal(() => match(routes, 'GET', `/api/accessories/${text}`, query));
      const path = `/api/accessories/${encodeURIComponent(text)}/history`;
      expect(match(routes, 'GET', path, '').parameters.get('accessory')).toBe(text);
    }),
  );
});
