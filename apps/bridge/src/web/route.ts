import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RunningBridge } from '../runtime/running-bridge.js';
import type { Feed } from './feed.js';
import { badRequest, notFound, Refusal } from './refusal.js';
import type { Reply } from './reply.js';
import type { BridgeStatus } from './shapes.js';

/** What the routes work on. */
export interface Subject {
  readonly bridge: RunningBridge;
  status(): BridgeStatus;
}

export interface Call extends Subject {
  readonly feed: Feed;
  /** The one in the sign-in link. */
  readonly token: string;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** Those of the path and of the query. */
  readonly parameters: ReadonlyMap<string, string>;
}

/** Gives nothing where it has answered by itself. */
export type Handler = (call: Call) => Promise<Reply | undefined> | Reply | undefined;

/** By path, with `{name}` for a parameter, and by method. */
export type Routes = Readonly<Record<string, Readonly<Record<string, Handler>>>>;

export interface Match {
  readonly handler: Handler;
  readonly parameters: Map<string, string>;
}

/**
 * The path is split before it is decoded, so a parameter may hold a slash. One in the query wins
 * over one in the path, where browsers do not let `.` and `..` through.
 */
export function match(routes: Routes, method: string, path: string, query: string): Match {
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

export function wrongMethod(methods: readonly string[]): Refusal {
  return new Refusal(405, 'METHOD_NOT_ALLOWED', `Use ${methods.join(' or ')} here.`, {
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
