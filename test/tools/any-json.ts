import fc from 'fast-check';

/** JSON that throws when it is turned into text or a number, which chance alone seldom makes. */
const unprintable = fc.constantFrom('{"toString":0}', '[{"toString":0}]').map(JSON.parse);

export const anyJson = (constraints = {}) =>
  fc.oneof({ arbitrary: fc.jsonValue(constraints), weight: 3 }, unprintable);
