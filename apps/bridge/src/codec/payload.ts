/** Every string of a JSON text, and every integer that a `number` might round. */
const STRING_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])\d{16,}(?![\d.eE])/g;

/** `undefined` for what is not JSON. Very long integers are given as their digits. */
export function parseJson(text: string): unknown {
  try {
    const json: unknown = JSON.parse(text);
    if (!/\d{16}/.test(text)) return json;
    return JSON.parse(
      text.replace(STRING_OR_LONG_INTEGER, (token) => (token[0] === '"' ? token : `"${token}"`)),
    );
  } catch {
    return undefined;
  }
}

/** What a device sent. It is parsed once, however many characteristics take a field of it. */
export class Payload {
  readonly text: string;
  /** Tells apart the senders behind one wildcard. Empty where there is only one. */
  readonly topic: string;
  #parsed: { readonly json: unknown } | undefined;

  /** `fields` are for those that came in another form than JSON. */
  constructor(text: string, { fields, topic = '' }: { fields?: object; topic?: string } = {}) {
    this.text = text;
    this.topic = topic;
    this.#parsed = fields && { json: fields };
  }

  /** Whether it is a group of keys or a list. */
  get hasFields(): boolean {
    return typeof this.#json === 'object' && this.#json !== null;
  }

  /** What is at a path such as `relays.0.on` or `relays[0].on`, if anything. */
  field(path: string): unknown {
    const json = this.#json;
    return pick(json, path) ?? pick(json, path.replace(/\[(\d+)\]/g, '.$1').replace(/^\$?\./, ''));
  }

  get #json(): unknown {
    this.#parsed ??= { json: parseJson(this.text.trim()) };
    return this.#parsed.json;
  }
}

/** A key may itself hold dots, as `PM2.5` does. */
function pick(json: unknown, path: string): unknown {
  if (typeof json !== 'object' || json === null) return undefined;
  const own = (key: string) => (Object.hasOwn(json, key) ? Reflect.get(json, key) : undefined);
  let found: unknown = own(path);
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1))
    found ??= pick(own(path.slice(0, dot)), path.slice(dot + 1));
  return found;
}
