import { InvalidArgumentError } from 'commander';

/** Seconds as typed, in milliseconds. */
export function seconds(text: string): number {
  const amount = Number(/^(\d*[.,]?\d+)s?$/.exec(text.trim())?.[1]?.replace(',', '.'));
  if (amount > 0 && amount <= 86_400) return Math.ceil(amount * 1000);
  throw new InvalidArgumentError('Give a number of seconds above 0, up to 86400.');
}

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

export function pictureSize(text: string): { width: number; height: number } {
  const [, width, height] = /^([1-9]\d{0,3}) *[x×] *([1-9]\d{0,3})$/i.exec(text.trim()) ?? [];
  if (width && height) return { width: Number(width), height: Number(height) };
  throw new InvalidArgumentError('Give the width and height in pixels, such as 1280x720.');
}

/** An empty text is usually an unset shell variable, and must not pass for "use the default". */
export function nonEmpty(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It is empty.');
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, nonEmpty(text)];
}
