import { PairingError, parseAccessorySetupCode, parseDeviceId } from '@hapstack/pairing';
import * as v from 'valibot';
import { plainDashes, textOf } from '../../schema/scalar.js';
import { secretAs } from '../../schema/secret.js';
import { leaf, Refusal, type Schema, unlessBlank } from '../../schema/shapes.js';

function attempt(
  parse: (text: string) => string,
  text: string,
  suggestion?: string,
): string | Refusal {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof PairingError) return new Refusal(error.message, suggestion);
    throw error;
  }
}

export const setupCode: Schema<string | undefined> = unlessBlank(
  secretAs('digits', (typed) => {
    const hint = /^\d{7}$/.test(typed)
      ? 'If it began with 0, a program may have dropped that.'
      : undefined;
    return attempt(parseAccessorySetupCode, typed, hint);
  }),
);

export const deviceId: Schema<string | undefined> = unlessBlank(
  leaf(v.string(), (input) =>
    attempt(
      parseDeviceId,
      plainDashes(textOf(input) ?? ''),
      'Nobody has to type one: remove the key, and it is generated.',
    ),
  ),
);
