// Settings that are a plugin's own. Their shape is unknown, so a secret is recognised by its key.
import { secretsInUrl } from '@hapstack/util';
import * as v from 'valibot';
import type { Review } from './review.js';
import { isMapping, type Json, plain, quote } from './scalar.js';
import { lookUp, SET_VARIABLE } from './secret.js';
import { leaf, Refusal, type Schema, type Surroundings } from './shapes.js';

const SECRET_KEY = /pass(?!i|th|age|es)|pwd|secret|token|cookie|credential|key$|authoriz/i;
/** These are too short to be looked for inside other words. */
const SECRET_WORD = /(^|[\W_])(auth|pin|pw|psk|otp)($|[\W_]|code)/i;
/** Below a secret key, these hold no secret. Masking their values would hide common words. */
const PUBLIC_KEY = /^(user(name)?|name|method|type|mode)$/i;

/** Any JSON, with its secrets listed for masking and each `{ env: NAME }` inside it filled in. */
export const pluginSettings: Schema<Json> = leaf(
  v.pipe(v.unknown(), v.title('anything')),
  (input, surroundings) => fillIn(plain(input), false, surroundings),
);

/** Reports each `{ env: NAME }` that is unset. It stays, as `env` may be the plugin's own key. */
export function checkVariables(settings: unknown, review: Review): void {
  if (typeof settings !== 'object' || settings === null) return;
  for (const [key, value] of Object.entries(settings)) {
    const here = review.at(Array.isArray(settings) ? Number(key) : key);
    const name = referenceIn(value, 'env');
    if (!name || !/^[A-Z_][A-Z\d_]*$/.test(name)) checkVariables(value, here);
    else
      here.failCheck(
        `The environment variable ${quote(name)} is not set, or is empty.`,
        SET_VARIABLE,
      );
  }
}

function fillIn(value: Json, isSecret: boolean, surroundings: Surroundings): Json {
  if (Array.isArray(value)) return value.map((item) => resolve(item, isSecret, surroundings));
  if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value).map(([key, item]) => {
      const isHidden = isSecretKey(key) || (isSecret && !PUBLIC_KEY.test(key));
      return [key, resolve(item, isHidden, surroundings)];
    });
    return Object.fromEntries(entries);
  }
  const { secrets } = surroundings;
  if (typeof value === 'string') for (const secret of secretsInUrl(value)) secrets.add(secret);
  if (isSecret && value && value !== true) {
    // Plugins often log their settings as JSON, or put them into a URL.
    const text = String(value);
    secrets
      .add(text)
      .add(JSON.stringify(text).slice(1, -1))
      .add(encodeURIComponent(Buffer.from(text).toString()));
  }
  return value;
}

/** `{ file: PATH }` is read only for a secret, since elsewhere it is likely the plugin's own. */
function resolve(value: Json, isSecret: boolean, surroundings: Surroundings): Json {
  const isReference = referenceIn(value, 'env') || (isSecret && referenceIn(value, 'file'));
  const found = isReference ? lookUp(value, surroundings) : undefined;
  if (found === undefined || found instanceof Refusal)
    return fillIn(value, isSecret && !isReference, surroundings);
  return fillIn(found, true, surroundings);
}

function referenceIn(value: unknown, kind: 'env' | 'file'): string | undefined {
  const name = isMapping(value) && Object.keys(value).length === 1 ? value[kind] : undefined;
  return typeof name === 'string' ? name : undefined;
}

function isSecretKey(key: string): boolean {
  return SECRET_KEY.test(key) || SECRET_WORD.test(key.replace(/(?<=[a-z])(?=[A-Z])/g, '_'));
}
