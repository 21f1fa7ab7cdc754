import { unescape as unescapeQuery } from 'node:querystring';

export const MASK = '***';
/** To the last `@`, since people leave one in a password as it is. */
const URL_PASSWORD = /(:\/\/[^\s:/]*:)(\S+)@/g;
/** Some cameras part their parameters with `_`, as in `/user=admin_password=…`. */
const SECRET_PARAMETER =
  /([?&;/][\w.%-]*(?:pass|loginpas|pwd|psw|token|secret|key|auth)[\w.%-]*=|_password=)([^&\s]+)/gi;

/** A URL's password and the tokens among its parameters, as typed and as a server reads them. */
export function secretsInUrl(url: string): string[] {
  // A parser reads a space in a password, and stops at an `@` that comes later in the path.
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const matches = [URL_PASSWORD, SECRET_PARAMETER].flatMap((pattern) => [
    ...url.matchAll(pattern),
    ...(parsed?.href.matchAll(pattern) ?? []),
  ]);
  return [parsed?.password, ...matches.map((match) => match[2])].flatMap((secret) =>
    secret ? [secret, unescapeQuery(secret)] : [],
  );
}

/** Hides the secrets that are known, and those of any URL in the text. */
export function maskSecrets(text: string, secrets: Iterable<string> = []): string {
  // A secret of a letter or two would blot out half of every message, and be plain from that.
  const known = [...secrets].filter(({ length }) => length >= 3);
  return known
    .sort((a, b) => b.length - a.length)
    .reduce((masked, secret) => masked.replaceAll(secret, MASK), text)
    .replace(URL_PASSWORD, `$1${MASK}@`)
    .replace(SECRET_PARAMETER, `$1${MASK}`);
}
