import { MASK, maskSecrets } from '@hapstack/util';

const SECRET_KEY = String.raw`(?:pas+w|passphrase|pass\b|pwd|secret|token|api[-_ ]?key|authorization|cookie|setup[-_ ]?code|\bpin(?:code)?)\w*["'”’]?`;
/** After such a key: a value in quotes that ends where it should, or else the rest of the line. */
const SECRET_VALUE = new RegExp(
  String.raw`(${SECRET_KEY}\s*[:=：]\s*|^\s*${SECRET_KEY}\s+)(\{\s*"?(?:env|file)"?:[^{}]*\}|"[^"\\]*(?:\\.[^"\\]*)*"(?=\s*[,}])|.+)`,
  'gi',
);

/** For a line of the file, which may not have parsed: also hides what follows a telling key. */
export function maskLine(line: string, secrets: readonly string[]): string {
  return maskSecrets(line, secrets).replace(SECRET_VALUE, (whole, key: string, value: string) =>
    /^(\{\s*"?(env|file)"?:[^{}]*\}|\s*)$/.test(value) ? whole : key + MASK,
  );
}
