// Chooses how a text is read: by what it holds, since people give files any name.
import type { Parsed, Validator } from './tree.js';

/** Anything but ASCII; HTML, code fences, links, conflict markers and quoted mail. */
const NEEDS_A_LOOK = /[^\t\n -~]|&#?\w+;|```|~~~|^[<>]|>$|[<(]\w+:\/\//m;
const COMMENTS = /^(?:\s|(?:\/\/|#).*(?:\n|$)|\/\*(?:[^*]|\*(?!\/))*\*\/)*/;
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|(-?\d[\d.eE+-]*)/g;

function countKeys(data: unknown, depth: number): number {
  if (typeof data !== 'object' || data === null) return 0;
  if (depth > 50) return Number.NaN;
  const values = Object.values(data);
  return values.reduce(
    (sum: number, value) => sum + countKeys(value, depth + 1),
    Array.isArray(data) ? 0 : values.length,
  );
}

/** Node's own parser will do unless it drops a repeated key or the spelling of a number. */
function parseCleanJson(text: string): Parsed | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  let keys = 0;
  for (const [, colon, numeral] of text.matchAll(JSON_TOKEN)) {
    if (colon) keys++;
    if (numeral && String(Number(numeral)) !== numeral) return undefined;
  }
  return keys === countKeys(data, 0) ? { text, data, findings: [] } : undefined;
}

async function parseJson(text: string): Promise<Parsed> {
  return (await import('./json.js')).parseJson(text);
}

async function parseYaml(text: string, isValid: Validator): Promise<Parsed> {
  return (await import('./yaml.js')).parseYaml(text, isValid);
}

async function parseBracketed(text: string, content: string, isValid: Validator): Promise<Parsed> {
  const json = parseCleanJson(text) ?? (await parseJson(text));
  if (json.data !== undefined || /^.\s*\\?"/.test(content)) return json;
  // With its first key bare or in single quotes, it is YAML's flow style.
  const yaml = await parseYaml(text.replace(/^[ \t]*\/\/.*/gm, ''), isValid);
  return yaml.data === undefined ? json : yaml;
}

export async function parse(typed: string, isValid: Validator): Promise<Parsed> {
  let text = typed;
  if (NEEDS_A_LOOK.test(text) || /^\n*[ \t]/.test(text)) {
    const findings = (await import('./damage.js')).findDamage(text);
    if (findings.length > 0) return { text, findings };
    text = (await import('./tidy.js')).tidy(text);
  }
  const content = text.replace(COMMENTS, '');
  if (content === '') return { text, data: null, findings: [] };
  return /^(\{|\[\s*[{"\]])/.test(content)
    ? parseBracketed(text, content, isValid)
    : parseYaml(text, isValid);
}

/** The fast way of reading JSON keeps no places, so they are found when there is something to say. */
export async function withPlaces(parsed: Parsed): Promise<Parsed> {
  return parsed.tree || !parsed.data ? parsed : parseJson(parsed.text);
}
