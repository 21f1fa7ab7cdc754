import * as tlv8 from '@hapstack/tlv8';
import { messageOf } from '@hapstack/util';
import type { Context } from '../context.js';
import { UsageError } from '../failure.js';
import { readText } from '../input.js';
import { base64, hex, parseBytes } from '../values/bytes.js';

const integers = new Map<string, (value: bigint) => Uint8Array>([
  ['u8', (value) => tlv8.uint8.encode(Number(value))],
  ['u16', (value) => tlv8.uint16.encode(Number(value))],
  ['u32', (value) => tlv8.uint32.encode(Number(value))],
  ['u64', (value) => tlv8.uint64.encode(value)],
]);

export async function decode(
  context: Context,
  words: readonly string[],
  { pairing }: { pairing?: boolean },
): Promise<void> {
  const { terminal } = context;
  if (words.length === 0 && terminal.stdin.isTTY) {
    throw new UsageError('give the bytes to decode, or pipe them in');
  }
  const piped = words.length === 0 || words[0] === '-';
  const bytes = parseBytes(piped ? await readText(terminal, '-') : words.join(' '), 'hex');
  const types = pairing ? await pairingTypes() : [];
  const names = Object.fromEntries(types.map(([name, type]) => [type, name]));
  const records = tlv8.decodeRecords(bytes).map(({ type, value }) => {
    return { type, name: names[type], length: value.length, hex: hex(value) };
  });
  await context.result({ records }, () => tlv8.dump(bytes, { names }).split('\n').filter(Boolean));
}

export async function encode(
  context: Context,
  words: readonly string[],
  options: { base64?: boolean },
): Promise<void> {
  const types = await pairingTypes();
  const records = words.map((word) => {
    try {
      const [, type, value] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
      if (type === undefined || value === undefined) throw new Error('a record is TYPE=VALUE');
      return { type: parseType(type, types), value: parseContent(value) };
    } catch (error) {
      throw new UsageError(`${word}: ${messageOf(error)}`);
    }
  });
  const bytes = tlv8.encodeRecords(records);
  const forms = { hex: hex(bytes), base64: base64(bytes) };
  await context.result(forms, () => [options.base64 ? forms.base64 : forms.hex]);
}

async function pairingTypes(): Promise<[string, number][]> {
  return Object.entries((await import('@hapstack/pairing')).PairingType);
}

function parseType(text: string, named: readonly [string, number][]): number {
  const type = /^(\d+|0x[\da-f]+)$/i.test(text)
    ? Number(text)
    : named.find(([name]) => name.toLowerCase() === text.toLowerCase())?.[1];
  if (type !== undefined && type <= 255) return type;
  throw new Error('a type is 0 to 255, 0x00 to 0xff, or a pairing type such as State');
}

function parseContent(text: string): Uint8Array {
  const [, kind = 'hex', content = ''] = /^(?:(text|hex|base64|u\d+):)?(.*)$/s.exec(text) ?? [];
  if (kind === 'text') return Buffer.from(content);
  if (kind === 'base64') return parseBytes(text);
  if (kind === 'hex') {
    if (/^\d$/.test(content)) return Uint8Array.of(Number(content));
    if (/^(0x)?([\da-f]{2}[ :]?)*$/i.test(content)) return parseBytes(`hex:${content}`);
    throw new Error('a value is pairs of hex digits, or starts with text:, base64: or u8: to u64:');
  }
  const integer = integers.get(kind);
  if (integer && /^(\d+|0x[\da-f]+)$/i.test(content)) return integer(BigInt(content));
  throw new Error('an integer is u8:, u16:, u32: or u64: and then its digits');
}
