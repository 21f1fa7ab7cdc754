import * as v from 'valibot';
import { textOf } from '../scalar.js';
import { secretAs } from './secret.js';
import { expected, leaf, Refusal, type Schema, unlessBlank } from './shapes.js';

export const setupCode: Schema<string | undefined> = unlessBlank(
  secretAs('setup code', (typed, { secrets }) => {
    secrets.add(typed);
    return typed || new Refusal('');
  }),
);

export const deviceId: Schema<string | undefined> = unlessBlank(
  leaf(v.string(), (input) => {
    const digits = textOf(input)?.replace(/[\s:\-\u2010-\u2015]/g, '') ?? '';
    if (/^[\da-f]{12}$/i.test(digits)) return digits.toUpperCase().replace(/..(?!$)/g, '$&:');
    const suggestion = 'Write it as 0E:11:22:33:44:55, or remove the key and one is generated.';
    return expected('six pairs of hex digits', input, suggestion);
  }),
);
