import { describe, expect, it } from 'vitest';
import { hex, nobody, party, tlv } from './reference/wire.js';
import { accessory, admin, alice, bob, expectRefusal, MALFORMED, plain, user } from './roles.js';

const LIST = tlv([6, 1], [0, 5]);
const add = (who, permissions) =>
  tlv([6, 1], [0, 3], [1, who.id], [3, who.publicKey], [11, permissions]);
const remove = (id) => tlv([6, 1], [0, 4], [1, id]);
const asAlice = (...others) => accessory([admin(alice), ...others]).verified(alice);

function expectDone({ reply, pairings, ...rest }, expected?, removed?) {
  expect(hex(reply)).toBe('060102');
  expect(pairings && plain(pairings)).toEqual(expected && plain(expected));
  expect(rest).toEqual({ removed });
}

it('lists ids byte for byte, with a separator between pairings only', () => {
  const entry = (who, permissions) => [
    [1, who.id],
    [3, who.publicKey],
    [11, permissions],
  ];
  expect(hex(asAlice(user(bob)).manage(LIST).reply)).toBe(
    hex(tlv([6, 2], ...entry(alice, 1), [0xff, ''], ...entry(bob, 0))),
  );
});

describe('add', () => {
  it('stores a new controller, and then changes only its permissions', () => {
    const { manage } = asAlice();
    expectDone(manage(add(bob, 0)), [admin(alice), user(bob)]);
    expectDone(manage(add(bob, 0)));
    expectDone(manage(add(bob, 1)), [admin(alice), admin(bob)]);
  });

  it('refuses a known id with another key, and a key of low order', () => {
    const { manage } = asAlice();
    expectRefusal(manage(add({ ...bob, id: alice.id }, 1)), 2, 1);
    expectRefusal(manage(add(nobody('anyone'), 0)), 2, 1);
  });

  it('refuses the 65th pairing, but still updates a known one', () => {
    const { manage } = asAlice(
      ...Array.from({ length: 62 }, (_, n) => user({ ...bob, id: `${n}` })),
    );
    expect(manage(add(bob, 0)).pairings).toHaveLength(64);
    expectRefusal(manage(add(party('one too many'), 0)), 2, 4);
    expect(manage(add(bob, 1)).pairings).toHaveLength(64);
  });

  it('treats demoting the last admin as its removal', () => {
    expectDone(asAlice(user(bob)).manage(add(alice, 0)), [], [alice.id, bob.id]);
  });
});

describe('remove', () => {
  it('names the controller whose connections must close', () => {
    expectDone(asAlice(user(bob)).manage(remove(bob.id)), [admin(alice)], [bob.id]);
  });

  it('succeeds for an unknown id, which another case is', () => {
    expectDone(asAlice(user(bob)).manage(remove(bob.id.toUpperCase())));
  });

  it('finds an imported id in any case', () => {
    const imported = { ...user(bob), id: bob.id.toUpperCase(), anyCase: true };
    expectDone(asAlice(imported).manage(remove(bob.id)), [admin(alice)], [imported.id]);
  });

  it('erases everyone with the last admin', () => {
    const { manage, connection } = asAlice(user(bob));
    expectDone(manage(remove(alice.id)), [], [alice.id, bob.id]);
    expect(connection.controller).toBeUndefined();
  });
});

describe('rights', () => {
  it.each([LIST, add(bob, 1), remove(bob.id)])('users and strangers have none (%#)', (request) => {
    const { verified, connect } = accessory([admin(alice), user(bob)]);
    expectRefusal(verified(bob).manage(request), 2, 2);
    expectRefusal(connect().manage(request), 2, 2);
  });

  it('follow a demotion and a promotion at once', () => {
    const { verified } = accessory([admin(alice), admin(bob)]);
    const [hers, his] = [verified(alice), verified(bob)];
    hers.manage(add(bob, 0));
    expectRefusal(his.manage(remove(alice.id)), 2, 2);
    hers.manage(add(bob, 1));
    expectDone(his.manage(remove(alice.id)), [admin(bob)], [alice.id]);
  });

  it("do not pass to an old connection when its id gets someone else's key", () => {
    const { verified } = accessory([admin(alice), user(bob)]);
    const [hers, his] = [verified(alice), verified(bob)];
    hers.manage(remove(bob.id));
    hers.manage(add({ ...party('carol'), id: bob.id }, 1));
    expectRefusal(his.manage(LIST), 2, 2);
  });
});

it.each([
  ['unknown permissions', add(bob, 2)],
  ['a short key', add({ ...bob, publicKey: bob.publicKey.subarray(1) }, 0)],
  ['a long id', remove('x'.repeat(37))],
  ['no id', tlv([6, 1], [0, 4])],
  ['another method', tlv([6, 1], [0, 2])],
  ['another state', tlv([6, 3], [0, 5])],
])('a request with %s is malformed', (_, request) => {
  expect(asAlice().manage(request)).toEqual(MALFORMED);
});
