/** Whatever was thrown, as text. */
export function messageOf(error: unknown): string {
  // Node reports a connection refused at every address as an error without a message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message || (codeOf(error) ?? '') : String(error);
}

/** Such as `ENOENT`, or a code of our own errors. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
