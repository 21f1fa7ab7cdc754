import { printable } from '@hapstack/util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quoteForBash, splitLine } from '../src/completion/shell-line.js';
import { CommandError } from '../src/failure.js';
import { decodeText } from '../src/input.js';
import { brokerAddress } from '../src/mqtt/broker-address.js';
import { topicsOf } from '../src/mqtt/topics.js';
import { shellWord } from '../src/output/printable.js';
import { Directory } from '../src/targets/directory.js';
import { resolveAll } from '../src/targets/resolve.js';
import { base64, hex, parseBytes } from '../src/values/bytes.js';
import { parseValue } from '../src/values/parse.js';
import { showValue } from '../src/values/show.js';
import { accessory } from './accessories.js';
import { kinds } from './kinds.js';

const madeOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
const anyText = fc.string({ unit: 'binary' });

function valueOrRefusal(parse) {
  try {
    return parse();
  } catch (error) {
    expect(error).toBeInstanceOf(CommandError);
  }
}

// Few pieces, so that names collide and look like other targets.
const name = fc.oneof(madeOf('a', 'A', '.', ' ', '#', '1', '2', 'On', '\x1b', '/', '💡'), anyText);
const service = fc.tuple(fc.constant('Switch'), fc.option(name, { nil: undefined }), name, name);
const directories = fc
  .array(fc.tuple(name, service, service), { minLength: 1, maxLength: 4 })
  .map((all) => new Directory({ accessories: all.map((it, at) => accessory(at + 1, ...it)) }));

it('gives each characteristic a printable target that leads back to it alone', () => {
  fc.assert(
    fc.property(directories, name, (directory, typed) => {
      for (const entry of directory.entries) {
        const target = directory.target(entry);
        expect(printable(target)).toBe(target);
        const found = resolveAll(directory, [target], () => true);
        expect(found.length === 1 && found[0] === entry.remote).toBe(true);
      }
      valueOrRefusal(() => resolveAll(directory, [typed], () => true));
    }),
  );
});

it('gives each characteristic a topic of its own, with three levels and no wildcard', () => {
  fc.assert(
    fc.property(directories, ({ entries }) => {
      const topics = [...topicsOf(entries).values()];
      expect(new Set(topics).size).toBe(entries.length);
      for (const topic of topics) expect(topic).toMatch(/^([^/+#\s\p{Cc}]+(\/|$)){3}$/u);
    }),
  );
});

it('refuses a value, or reads one that is read the same when shown', () => {
  const text = fc.oneof(anyText, madeOf(...'019-.,e%FK ', '0x', 'on', '99999999999'));
  const { bytes: _, ...shown } = kinds;
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(shown)), text, (kind, typed) => {
      const { value } = valueOrRefusal(() => parseValue(typed, { description: kind }, 'X')) ?? {};
      if (value === undefined) return;
      expect(parseValue(showValue(value, kind), { description: kind }, 'X')).toEqual({ value });
    }),
  );
});

it('reads bytes back from hex and base64', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      expect(hex(parseBytes(hex(bytes), 'hex'))).toBe(hex(bytes));
      expect(hex(parseBytes(`base64:${base64(bytes)}`))).toBe(hex(bytes));
    }),
  );
});

it('gives a value or a typed error for any bytes, file or URL', () => {
  fc.assert(
    fc.property(anyText, fc.uint8Array(), (text, bytes) => {
      valueOrRefusal(() => parseBytes(text));
      valueOrRefusal(() => decodeText(bytes, 'file'));
      valueOrRefusal(() => brokerAddress(text, {}));
    }),
  );
});

it('splits a line into the words that were quoted into it', () => {
  const word = fc.string({ minLength: 1 });
  fc.assert(
    fc.property(word, word, fc.constantFrom('', '"', "'"), (first, second, quote) => {
      const begun = `hapctl ${shellWord(first)} ${quote}`;
      const line = splitLine(begun + quoteForBash(second, splitLine(begun)));
      expect([...line.words, line.current]).toEqual(['hapctl', first, second]);
    }),
  );
});
