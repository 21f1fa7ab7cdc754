// What a user's text for a source means, and what of it must stay out of logs.

import { resolve } from 'node:path';
import { maskSecrets, printable, secretsInUrl } from '@hapstack/util';
import { CameraError } from '../error.js';

const SCHEMES = ['rtsp', 'rtsps', 'rtmp', 'rtmps', 'http', 'https', 'srt', 'tcp', 'udp'];

export interface Source {
  readonly kind: 'pattern' | 'rtsp' | 'http' | 'network' | 'device' | 'file';
  /** Begins with a protocol or a slash, so ffmpeg takes it for no option and no other protocol. */
  readonly location: string;
}

export function parseSource(text: string): Source {
  if (typeof text !== 'string' || text === '' || /\p{Cc}/u.test(text))
    throw new CameraError('INVALID_ARGUMENT', 'a source is one line of text');
  if (text === 'test-pattern') return { kind: 'pattern', location: text };
  const scheme = /^(\w{2,}):\/\//.exec(text)?.[1]?.toLowerCase();
  if (scheme === undefined) {
    const path = resolve(text);
    const isDevice = path.startsWith('/dev/') && !path.startsWith('/dev/shm/');
    return isDevice
      ? { kind: 'device', location: path }
      : { kind: 'file', location: `file:${path}` };
  }
  if (!SCHEMES.includes(scheme))
    throw new CameraError('INVALID_ARGUMENT', `a source's URL is one of ${SCHEMES.join(', ')}`);
  const kind = (['rtsp', 'http'] as const).find((name) => scheme.startsWith(name)) ?? 'network';
  return { kind, location: scheme + text.slice(scheme.length).replaceAll(' ', '%20') };
}

/** Hides the passwords and tokens of these sources, inside a URL or not, and those of any URL. */
export function maskerFor(sources: readonly Source[]): (text: string) => string {
  const secrets = sources.flatMap(({ location }) => secretsInUrl(location));
  return (text) => printable(maskSecrets(text, secrets), ' ');
}
