// JSON that also carries bigints and bytes, as `{"$bigint":"1"}` and `{"$bytes":"AQ=="}`. A key
// of the caller's that begins with `$` gets a second one, so no text can pass for either.

export function stringifyExact(value: unknown): string {
  return `${JSON.stringify(tag(value), null, '\t')}\n`;
}

export function parseExact(text: string): unknown {
  const parsed: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
  return text.includes('"$') ? untag(parsed) : parsed;
}

function tag(value: unknown): unknown {
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new TypeError(`${value} has no JSON form`);
  }
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString('base64') };
  if (Array.isArray(value)) return value.map(tag);
  if (Symbol.iterator in value || typeof Object(value).toJSON === 'function') {
    throw new TypeError(`a ${value.constructor.name} would not come back as it is`);
  }
  return convertEntries(value, tag, (key) => `$${key}`);
}

function untag(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(untag);
  if ('$bigint' in value) return BigInt(matching(value.$bigint, /^-?\d+$/));
  if ('$bytes' in value) {
    return new Uint8Array(Buffer.from(matching(value.$bytes, /^[A-Za-z0-9+/]*={0,2}$/), 'base64'));
  }
  return convertEntries(value, untag, (key) => key.slice(1));
}

/** Most objects hold nothing but JSON, and those are not copied. */
function convertEntries(
  object: object,
  convert: (item: unknown) => unknown,
  rename: (keyWithDollar: string) => string,
): object {
  const keys = Object.keys(object);
  const items = Object.values(object);
  const converted = items.map(convert);
  if (keys.every((key, at) => key[0] !== '$' && converted[at] === items[at])) return object;
  return Object.fromEntries(
    keys.map((key, at) => [key[0] === '$' ? rename(key) : key, converted[at]]),
  );
}

function matching(text: unknown, pattern: RegExp): string {
  if (typeof text === 'string' && pattern.test(text)) return text;
  throw new TypeError('a tagged value is malformed');
}
