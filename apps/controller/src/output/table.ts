import { printable } from '@hapstack/util';
import stringWidth from 'string-width';
import type { Line, Span } from './printer.js';

export type Row = readonly Span[];

/** One very long cell pushes only its own row out of line. */
const widestColumn = 80;

/** Lays rows out in columns, by the width that each cell has on a terminal. */
export function table(rows: readonly Row[], heading?: readonly string[]): Line[] {
  if (rows.length === 0) return [];
  const titles: Row[] = heading ? [heading.map((text) => ({ text, style: 'bold' }))] : [];
  const measured = [...titles, ...rows].map((row) => {
    const cells = row.map((span) => ({ span, width: stringWidth(printable(textOf(span))) }));
    return cells.slice(0, cells.findLastIndex(({ width }) => width > 0) + 1);
  });
  const widths: number[] = [];
  for (const cells of measured) {
    // A row's last cell may run on, so that a title can span the columns.
    cells.slice(0, -1).forEach(({ width }, column) => {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(width, widestColumn));
    });
  }
  return measured.map((cells) =>
    cells.flatMap(({ span, width }, column) => {
      if (column === cells.length - 1) return [span];
      return [span, ' '.repeat(Math.max(0, (widths[column] ?? 0) - width) + 2)];
    }),
  );
}

function textOf(span: Span): string {
  return typeof span === 'string' ? span : span.text;
}
