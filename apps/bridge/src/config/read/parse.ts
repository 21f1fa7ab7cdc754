// Chooses YAML or JSON by the content, since people give files any name.
import type { Parsed } from './tree.js';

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

/** Uses `JSON.parse`, unless it would lose a repeated key, key order or a number's spelling. */
export function parseCleanJson(text: string): Parsed | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  let keys = 0;
  for (const [token, colon, numeral] of text.matchAll(JSON_TOKEN)) {
    if (colon) keys++;
    if (colon && /^"\d+"/.test(token)) return undefined;
    if (numeral && String(Number(numeral)) !== numeral) return undefined;
  }
  return keys === countKeys(data, 0) ? { text, data, findings: [] } : undefined;
}

async function parseJson(text: string): Promise<Parsed> {
  return (await import('./json.js')).parseJson(text);
}

async function parseYaml(text: string, keepsOffsets: boolean): Promise<Parsed> {
  return (await import('./yaml.js')).parseYaml(text, keepsOffsets);
}

export async function parse(text: string, { keepsOffsets = false } = {}): Promise<Parsed> {
  const content = text.replace(COMMENTS, '');
  if (content === '') return { text, data: null, findings: [] };
  if (!/^(\{|\[\s*[{"\]])/.test(content)) return parseYaml(text, keepsOffsets);
  const json = (!keepsOffsets && parseCleanJson(text)) || (await parseJson(text));
  if (json.data !== undefined || /^.\s*\\?"/.test(content)) return json;
  // With its first key bare or in single quotes, it is YAML's flow style.
  const yaml = await parseYaml(text.replace(/^([ \t]*)\/\//gm, '$1# '), keepsOffsets);
  return yaml.data === undefined ? json : { ...yaml, text };
}

/** A good config needs no offsets, so they are found only when there is something to report. */
export async function withOffsets(parsed: Parsed): Promise<Parsed> {
  if (parsed.tree || parsed.data === undefined) return parsed;
  return { ...(await parse(parsed.text, { keepsOffsets: true })), findings: parsed.findings };
}
