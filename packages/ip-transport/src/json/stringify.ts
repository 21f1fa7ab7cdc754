/**
 * Like `JSON.stringify`, but a `bigint` is written as its digits and bytes as base64. `indent` is
 * the number of spaces for each level; without it the text is compact.
 */
export function stringifyJson(value: unknown, indent = 0): string {
  return write(value, ' '.repeat(indent), indent > 0 ? '\n' : '') ?? 'null';
}

function write(value: unknown, step: string, margin: string): string | undefined {
  if (typeof value === 'number') return writeNumber(value);
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (value instanceof Uint8Array) {
    return `"${Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64')}"`;
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    return write(value.toJSON(), step, margin);
  }

  const inner = margin + step;
  const enclose = (items: string[]): string =>
    items.length === 0 ? '' : inner + items.join(`,${inner}`) + margin;
  if (Array.isArray(value)) {
    return `[${enclose(Array.from(value, (item) => write(item, step, inner) ?? 'null'))}]`;
  }
  const members: string[] = [];
  for (const [key, member] of Object.entries(value)) {
    const text = write(member, step, inner);
    if (text !== undefined) members.push(`${JSON.stringify(key)}:${step && ' '}${text}`);
  }
  return `{${enclose(members)}}`;
}

// Apple's parser knows a float only by its point, and refuses a whole request over `1e-7`.
function writeNumber(value: number): string {
  if (!Number.isFinite(value)) return 'null';
  const text = String(value);
  return Number.isSafeInteger(value) || text.includes('.') ? text : text.replace('e', '.0e');
}
