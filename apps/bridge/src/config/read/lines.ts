const OPENS_BLOCK = /^([ \t]*(?:- +)*)(?:[^#\s][^#]*:[ \t]+)?[|>][-+\d]{0,2}[ \t]*(?:#.*)?$/;

/**
 * Calls `change` with each line and its offset, except for those of YAML's `|` and `>` blocks,
 * whose text is taken as it stands.
 */
export function mapLines(text: string, change: (line: string, offset: number) => string): string {
  let blockIndent = Infinity;
  return text.replace(/(?<![^\n])[^\n]+/g, (line, offset: number) => {
    if (blockIndent < Infinity && (line.search(/\S|$/) > blockIndent || !line.trim())) return line;
    const changed = change(line, offset);
    const lead = /[|>]/.test(changed) ? OPENS_BLOCK.exec(changed)?.[1] : undefined;
    if (lead === undefined) blockIndent = Infinity;
    else blockIndent = changed.includes(':') ? lead.length : changed.search(/\S/);
    return changed;
  });
}

/** The line that holds `offset`, and where it starts. */
export function lineAt(text: string, offset: number): { line: string; start: number } {
  const start = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
  const end = text.indexOf('\n', start);
  return { line: text.slice(start, end < 0 ? undefined : end), start };
}

/** A line up to its comment. Where quotes make that doubtful, the whole line. */
export function beforeComment(line: string): string {
  return (
    /^((?:[^"']|"[^"\\]*"|'[^']*')*?)(?:^|\s)(?:#|\/\/|\/\*)/.exec(line.slice(0, 2000))?.[1] ?? line
  );
}
