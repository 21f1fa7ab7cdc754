// Values that may be kept out of the file: `{ env: NAME }` or `{ file: PATH }`.

import { readFileSync, statSync } from 'node:fs';
import { secretsInUrl } from '@hapstack/util';
import * as v from 'valibot';
import { isMapping, quote, textOf } from './scalar.js';
import { leaf, Refusal, type Schema, type Surroundings } from './shapes.js';
import { RELATIVE_PATHS, resolvePath } from './values.js';

const LARGEST_FILE = 1 << 20;
export const SET_VARIABLE = 'Set it where the bridge is started, such as in its service unit.';

const secretForms = v.union([
  v.string(),
  v.number(),
  v.strictObject({ env: v.string() }),
  v.strictObject({ file: v.string() }),
]);

function fromFile(file: string): string | Refusal {
  try {
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > LARGEST_FILE)
      return new Refusal(`${file} is not a file of at most 1 MiB.`);
    const bytes = readFileSync(file);
    // PowerShell's `>` writes UTF-16. The decoder drops a byte-order mark.
    const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
    const content = new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r?\n$/, '');
    return content || new Refusal(`${file} is empty.`);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return new Refusal(`${file} does not exist.`, RELATIVE_PATHS);
    return new Refusal(`${file} cannot be read as text (${code}).`);
  }
}

export function lookUp(input: unknown, { env, folder, files }: Surroundings): string | Refusal {
  const typed = textOf(input);
  if (typed !== undefined) {
    const variable = /\$\{(\w+)\}/.exec(typed)?.[1];
    if (variable === undefined) return typed;
    if (/^value$/i.test(variable))
      return new Refusal(`\${${variable}} is not a placeholder.`, 'Write {value} for the value.');
    return new Refusal(
      'Variables are not replaced inside text.',
      `Take the whole value from the environment with { env: ${variable} }.`,
    );
  }
  const [entry, ...others] = isMapping(input) ? Object.entries(input) : [];
  const name = others.length === 0 ? textOf(entry?.[1])?.trim() : undefined;
  if (name && entry?.[0] === 'env') {
    const value = Object.hasOwn(env, name) ? env[name] : undefined;
    const state = value === undefined ? 'not set' : 'empty';
    return (
      value || new Refusal(`The environment variable ${quote(name)} is ${state}.`, SET_VARIABLE)
    );
  }
  if (name && entry?.[0] === 'file') {
    const file = resolvePath(name, folder);
    files.add(file);
    return fromFile(file);
  }
  const message =
    input === null ? 'This key has no value.' : 'Expected text or the place of a secret.';
  return new Refusal(message, 'Write the text, { env: NAME } or { file: PATH }.');
}

/**
 * Text from the file, the environment or another file. Text from outside the file is added to the
 * secrets to mask, and `convert` may add more. Its refusals must not repeat the text.
 */
export function secretAs<T>(
  title: string,
  convert: (text: string, surroundings: Surroundings) => T | Refusal,
): Schema<T> {
  return leaf(v.pipe(secretForms, v.title(`${title} (secret)`)), (input, surroundings) => {
    const found = lookUp(input, surroundings);
    if (found instanceof Refusal) return found;
    if (isMapping(input)) surroundings.secrets.add(found);
    return convert(found, surroundings);
  });
}

/** A password or a token: masked even when it stands in the file. */
export const password: Schema<string> = secretAs('text', (found, { secrets }) => {
  if (found) secrets.add(found);
  return found;
});

/** Text that is masked only when it comes from outside the file. */
export const setting: Schema<string> = secretAs('text', (found) => found);

/** Checks a URL's scheme and lists its credentials. The text is kept, with any `{value}` in it. */
export function readUrl(
  found: string,
  schemes: readonly string[],
  secrets: Set<string>,
): string | Refusal {
  const typed = found.trim();
  const url = URL.canParse(typed) ? new URL(typed) : undefined;
  for (const secret of secretsInUrl(typed)) secrets.add(secret);
  if (url?.hostname && schemes.includes(url.protocol.slice(0, -1))) return typed;
  const starts = schemes.map((scheme) => `${scheme}://`).join(' or ');
  return new Refusal(
    'This is not a URL that can be used here.',
    typed.includes('@')
      ? `Start with ${starts}. In a password write # as %23, / as %2F and ? as %3F.`
      : `Start with ${starts}, then the host and any port.`,
  );
}

export function url(...schemes: string[]): Schema<string> {
  return secretAs('URL', (found, { secrets }) => readUrl(found, schemes, secrets));
}
