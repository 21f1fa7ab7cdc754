import { badRequest, HttpError, notFound } from './http-error.js';

/** By path, with `{name}` for a parameter, and by method. */
export type Routes<Route> = Readonly<Record<string, Readonly<Record<string, Route>>>>;

export interface Match<Route> {
  readonly route: Route;
  readonly parameters: Map<string, string>;
}

/**
 * The path is split before it is decoded, so a parameter may hold a slash. A query parameter
 * overrides a path parameter, because browsers remove `.` and `..` from paths.
 */
export function match<Route>(
  routes: Routes<Route>,
  method: string,
  path: string,
  query: string,
): Match<Route> {
  const segments = path.replace(/\/$/, '').split('/');
  for (const [pattern, byMethod] of Object.entries(routes)) {
    const parts = pattern.split('/');
    const fits = (part: string, at: number): boolean => isParameter(part) || part === segments[at];
    if (parts.length !== segments.length || !parts.every(fits)) continue;
    const route = Object.hasOwn(byMethod, method) ? byMethod[method] : undefined;
    if (!route) throw wrongMethod(Object.keys(byMethod));
    const inPath = parts.flatMap((part, at): [string, string][] =>
      isParameter(part) ? [[part.slice(1, -1), decode(segments[at] ?? '')]] : [],
    );
    return { route, parameters: new Map([...inPath, ...new URLSearchParams(query)]) };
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
