import fc from 'fast-check';
import { dump } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { checkText, dataOfText, EditError, editText } from '../../src/config/index.js';
import { STARTER_CONFIG } from '../../src/config/starter.js';

const FILE = '/nowhere/config.yaml';
const edit = (text, ...edits) => editText(text, FILE, edits);

describe('checkText', () => {
  it('gives the config of a text that is in no file, with paths from its folder', async () => {
    const { config, mistakes } = await checkText('plugins: [{ id: a, module: ./a.js }]', FILE);
    expect(mistakes).toEqual([]);
    expect(config?.plugins[0]?.module).toBe('/nowhere/a.js');
  });

  it('gives the mistakes without throwing', async () => {
    expect(await checkText('accessories: []\nprot: 1', FILE)).toMatchObject({
      config: undefined,
      mistakes: [{ file: FILE, line: 2, column: 1, suggestion: 'Did you mean port?' }],
    });
  });
});

describe('editText', () => {
  const set = (path, value) => ({ path, value });
  const remove = (...path) => ({ path, remove: true });

  it.each([
    ['a: 1 # one\nb: "x"\n', set(['a'], 2), 'a: 2 # one\nb: "x"\n'],
    ['a: 1\r\nb: "x"\r\n', set(['b'], 'y'), 'a: 1\r\nb: "y"\r\n'],
    ['a: 1\n', set(['a'], '007'), "a: '007'\n"],
    ['a: 1 # one\n# end\n', set(['b', 'On'], true), 'a: 1 # one\nb:\n  On: true\n# end\n'],
    ['web: # on\nb: 1\n', set(['web', 'port'], 1), 'web: # on\n  port: 1\nb: 1\n'],
    ['a: [] # none\n', set(['a', 0], { id: 'x' }), 'a: # none\n  - id: x\n'],
    ['a: { b: 1 } # c\n', set(['a', 'c'], 'x, y'), "a: { b: 1, c: 'x, y' } # c\n"],
    ['a: |\n  x\n  y\nb: 1\n', set(['a'], 'z'), 'a: z\nb: 1\n'],
    ['a:\n- x\n- y\n', { path: ['a', 1], insert: 'n' }, 'a:\n- x\n- n\n- y\n'],
    ['a:\n- x\n\n- y\n', { path: ['a', 0], insert: 'n' }, 'a:\n- n\n\n- x\n\n- y\n'],
    ['a:\n- x\n\n- y\n\n- z\n', remove('a', 1), 'a:\n- x\n\n- z\n'],
    ['a:\n- x # c\nb: 1\n', remove('a', 0), 'a: []\nb: 1\n'],
    ['a: # k\n  # d\n  - x # c\n# e\nb: 1\n', remove('a', 0), 'a: [] # k\n  # d\n# e\nb: 1\n'],
    ['a: # k\n  - i: 1\n    n: 2 # c\n', set(['a'], []), 'a: [] # k\n'],
    ['a: # k\n  n: 2 # c\nb: 1\n', remove('a', 'n'), 'a: {} # k\nb: 1\n'],
    ['a: [x] # k\n', remove('a', 0), 'a: [] # k\n'],
    ['a:\n- i: 1\n  n: 2\n', remove('a', 0, 'i'), 'a:\n- n: 2\n'],
    ['a: [x, y]\n', remove('a', 1), 'a: [x]\n'],
    ['a: 1\n', remove('b', 'c'), 'a: 1\n'],
    ['a: &x { n: 1 }\nb: *x\n', set(['b', 'n'], 2), 'a: &x { n: 1 }\nb:\n  n: 2\n'],
    [
      'a: &x { n: 1 }\nb:\n  <<: *x\n',
      set(['b', 'n'], 2),
      'a: &x { n: 1 }\nb:\n  <<: *x\n  n: 2\n',
    ],
    [
      'a:\n  # why\n  x: 1.10 # kept\n  y: 2\n',
      set(['a'], { x: 1.1, z: 3 }),
      'a:\n  # why\n  x: 1.10 # kept\n  z: 3\n',
    ],
    [
      '{\n\t"a": 007 // one\n}\n',
      set(['b'], { c: 1 }),
      '{\n\t"a": 007, // one\n\t"b": {\n\t\t"c": 1\n\t}\n}\n',
    ],
    ['{\n  "a": 1, # one\n  "b": 2\n}\n', remove('b'), '{\n  "a": 1 # one\n}\n'],
    ['{"a": []}', set(['a', 0], { b: 'c' }), '{"a": [{"b":"c"}]}'],
  ])('changes only the entry in %j: %j', async (text, change, result) => {
    expect(await edit(text, change)).toBe(result);
  });

  it('appends to the starter, above its comments', async () => {
    const added = await edit(
      STARTER_CONFIG,
      set(['accessories', 3], { id: 'fan', services: ['Fan'] }),
    );
    expect(added).toContain(': 45\n\n  - id: fan\n    services:\n      - Fan\n\n# A real device');
    expect(await edit(added, remove('accessories', 3))).toBe(STARTER_CONFIG);
  });

  it('adds a top-level key below the comments, which may continue the last key', async () => {
    const added = await edit(STARTER_CONFIG, set(['homebridge'], {}));
    expect(added).toBe(`${STARTER_CONFIG}\nhomebridge: {}\n`);
    expect(await edit(added, remove('homebridge'))).toBe(STARTER_CONFIG);
  });

  it.each([
    ['a: [', set(['a'], 1)],
    ['a: [x]', set(['a', 5], 1)],
    ['a: 1', set(['a', 'b'], 1)],
  ])('refuses %j with %j', async (text, change) => {
    await expect(edit(text, change)).rejects.toThrow(EditError);
  });

  it('turns any data into any other, in each style', () => {
    const key = fc.constantFrom('a', 'b', 'On', 'x y', '1');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, true, 1, '', 'x', '1', 'a: b', '# c', 'd, e]', 'two\nlines'),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(key, tie('value'), { noNullPrototype: true }),
      ),
    }));
    const write = fc.constantFrom(
      (data) => dump(data),
      (data) => dump(data, { flowLevel: 2 }),
      (data) => JSON.stringify(data),
      (data) => JSON.stringify(data, null, 2),
    );
    return fc.assert(
      fc.asyncProperty(value, value, write, async (from, to, write) => {
        const text = await edit(write({ first: 1, it: from, last: 2 }), set(['it'], to));
        expect(await dataOfText(text, FILE)).toEqual({ first: 1, it: to, last: 2 });
      }),
    );
  });
});
