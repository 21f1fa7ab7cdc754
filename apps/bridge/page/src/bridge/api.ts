import { keepToken, signOut, signOutReason, token } from './session.js';

const NOT_FROM_BRIDGE =
  'Something between this page and the bridge, such as a proxy, did not pass the request on.';

/** An error response from the bridge. */
export class ApiError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export async function request(path: string, options?: RequestInit): Promise<Response> {
  const used = token.peek() ?? '';
  try {
    return await requestWith(used, path, options);
  } catch (error) {
    const isOut =
      error instanceof ApiError && ['UNAUTHORIZED', 'RATE_LIMITED'].includes(error.code);
    if (isOut && used === token.peek()) signOut('The token has changed. Sign in again.');
    throw error;
  }
}

export async function getJson<T>(path: string, signal?: AbortSignal): Promise<T> {
  return (await request(path, { signal })).json();
}

export async function sendJson<T>(method: string, path: string, data?: unknown): Promise<T> {
  return (await request(path, { method, body: JSON.stringify(data) })).json();
}

/** The id goes in the query, where it may be anything, `..` too. */
export function accessoryPath(id: string, rest = '', query: Record<string, string> = {}): string {
  return `accessories/-${rest}?${new URLSearchParams({ accessory: id, ...query })}`;
}

/** A wrong token leaves a browser that is signed in as it was. */
export async function signIn(given: string): Promise<void> {
  const wrong = 'That token is not right.';
  try {
    if (!/^[!-~]+$/.test(given)) throw new Error(wrong);
    const response = await requestWith(given, 'sign-in', { method: 'POST' });
    keepToken((await response.json()).token);
  } catch (error) {
    const isWrong = error instanceof ApiError && error.code === 'UNAUTHORIZED';
    signOutReason.value = isWrong ? wrong : messageOf(error);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function requestWith(bearer: string, path: string, options?: RequestInit): Promise<Response> {
  const headers = {
    authorization: `Bearer ${bearer}`,
    'content-type': 'application/json',
    ...options?.headers,
  };
  const response = await fetch(`api/${path}`, { ...options, headers }).catch((cause) => {
    throw new Error('The bridge cannot be reached.', { cause });
  });
  if (response.ok) return response;
  const { code = 'FAILED', message = NOT_FROM_BRIDGE } = await response.json().catch(() => ({}));
  throw new ApiError(code, message);
}
