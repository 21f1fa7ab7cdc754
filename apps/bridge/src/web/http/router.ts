import { badRequest, HttpError, notFound } from './http-error.js';

/** By path, with `{name}` for a parameter, and by method. */
export type Routes<Handler> = Readonly<Record<string, Readonly<Record<string, Handler>>>>;

export interface Match<Handler> {
  readonly handler: Handler;
  readonly parameters: Map<string, string>;
}

/**
 * The path is split before it is decoded, so a parameter may hold a slash. A query parameter
 * overrides a path parameter, because browsers remove `.` and `..` from paths.
 */
export function match<Handler>(
  routes: Routes<Handler>,
  method: string,
  path: string,
  query: string,
): Match<Handler> {
  const segments = path.replace(/\/$/, '').split('/');
  for (const [pattern, handlers] of Object.entries(routes)) {
    const parts = pattern.split('/');
    const fits = (part: string, at: number): boolean => isParameter(part) || part === segments[at];
    if (parts.length !== segments.length || !parts.every(fits)) continue;
    const handler = Object.hasOwn(handlers, method) ? handlers[method] : undefined;
    if (!handler) throw wrongMethod(Object.keys(handlers));
    const inPath = parts.flatMap((part, at): [string, string][] =>
      isParameter(part) ? [[part.slice(1, -1), decode(segments[at] ?? '')]] : [],
    );
    return { handler, parameters: new Map([...inPath, ...new URLSearchParams(query)]) };
  }
  throw notFound('There is no such route. /api/openapi.json lists them.');
}

export function wrongMethod(methods: readonly string[]): HttpError {
  return new HttpError(405, 'METHOD_NOT_ALLOWED', `Use ${methods.join(' or ')} here.`, {
    headers: { allow: methods.join(', ') },
  });
}

function isParameter(part: string): boolean {
  return part.startsWith('{');
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw badRequest('The path is not well encoded. Write a % in a name as %25.');
  }
}
