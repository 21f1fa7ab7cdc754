import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { limitPackets } from '../../src/broker/size-limit.js';
import { Subscriptions } from '../../src/broker/subscriptions.js';
import { isTopicFilter, TopicTree } from '../../src/broker/topic-tree.js';

describe('the size limit', () => {
  function readInCuts(bytes, sizes) {
    const [kept, tooLarge] = [[], []];
    const read = limitPackets(
      () => 200,
      (size) => tooLarge.push(size),
    );
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      const end = at + sizes[turn % sizes.length];
      kept.push(read(bytes.subarray(at, end)));
      at = end;
    }
    return { kept: Buffer.concat(kept), tooLarge };
  }

  it('leaves exactly the packets within it, in order, however they are cut', () => {
    const packet = fc.uint8Array({ maxLength: 400, size: 'max' }).map((body) => {
      const size = body.length;
      return Buffer.of(0x30, ...(size < 128 ? [size] : [(size & 127) | 128, size >> 7]), ...body);
    });
    const cuts = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1 });
    fc.assert(
      fc.property(fc.array(packet), cuts, (packets, sizes) => {
        expect(readInCuts(Buffer.concat(packets), sizes)).toEqual({
          kept: Buffer.concat(packets.filter(({ length }) => length <= 200)),
          tooLarge: packets.map(({ length }) => length).filter((length) => length > 200),
        });
      }),
    );
  });

  it.for(['3000', '300100', '3003000261', '3080808080'])(
    'leaves the malformed publication %s for the client to report',
    (hex) => expect(readInCuts(Buffer.from(hex, 'hex'), [9]).kept.toString('hex')).toBe(hex),
  );
});

describe('topic filters', () => {
  const filters = ['#', '+', '+/+', 'a', 'a/#', 'a/+', 'a/+/c', '+/b/#', '$SYS/#'];

  it.for([
    ['a', ['#', '+', 'a', 'a/#']],
    ['a/', ['#', '+/+', 'a/#', 'a/+']],
    ['a/b/c', ['#', '+/b/#', 'a/#', 'a/+/c']],
    ['$SYS/b', ['$SYS/#']],
  ])('match %s', ([topic, expected]) => {
    const tree = new TopicTree();
    for (const filter of [...filters, 'a/+/c/+']) tree.set(filter, filter);
    tree.delete('a/+/c/+');
    expect(tree.matching(topic).sort()).toEqual(expected);
  });

  it('have wildcards only as whole levels', () => {
    expect(filters.every(isTopicFilter)).toBe(true);
    expect(['', 'a+', 'a/#/b', '#a', '++', 'a\0'].filter(isTopicFilter)).toEqual([]);
  });
});

describe('listeners on one connection', () => {
  function connection() {
    const subscriptions = new Subscriptions({ subscribe() {}, unsubscribe() {} });
    return {
      say: (topic, payload, retained = false) =>
        subscriptions.deliver({ topic, payload, retained }),
      listen(filter) {
        const heard = [];
        subscriptions.add(
          filter,
          ({ payload }) => heard.push(payload),
          new AbortController().signal,
        );
        return heard;
      },
    };
  }

  it('hear a message once, though the broker sends it for each filter', () => {
    const { say, listen } = connection();
    const [all, one] = [listen('z/#'), listen('z/button')];
    for (let copy = 0; copy < 4; copy++) say('z/button', 'tap');
    expect(all).toEqual(['tap', 'tap']);
    expect(one).toEqual(all);
  });

  it('are not set back by a retained message that a newcomer has asked for', () => {
    const { say, listen } = connection();
    const early = listen('z/#');
    say('z/door', 'shut', true);
    say('z/door', 'open');
    const late = listen('z/door');
    say('z/door', 'shut', true);
    expect(early).toEqual(['shut', 'open']);
    expect(late).toEqual(['shut']);
  });
});
