// Cameras on HTTP: still pictures, MJPEG, and whatever else ffmpeg can make out.
import type { IncomingMessage, RequestOptions } from 'node:http';
import { Readable } from 'node:stream';
import { pause } from '@hapstack/util';
import { authorization, type Trust, tlsOptions, withoutLogin } from '../address.js';
import { CameraError } from '../error.js';
import { toJpeg } from '../ffmpeg/convert.js';
import { Codec, LARGEST_FRAME, type VideoFormat } from '../formats/frame.js';
import { isJpeg, splitJpegs } from '../formats/jpeg.js';
import type { Size } from '../media.js';
import { readPipe, readUrl } from './ffmpeg.js';
import type { Sink, SourceOptions } from './source.js';

const MOST_REDIRECTS = 5;
const POLL_INTERVAL = 500;
const ENOUGH_TO_TELL = 12;

async function request(url: URL, trust: Trust, options: RequestOptions): Promise<IncomingMessage> {
  const isSecure = url.protocol === 'https:';
  const { get } = await (isSecure ? import('node:https') : import('node:http'));
  // The lenient parser takes the bare line feeds of small cameras.
  const all = {
    agent: false,
    insecureHTTPParser: true,
    ...(isSecure && (await tlsOptions(trust))),
  };
  return new Promise((resolve, reject) => {
    get(withoutLogin(url), { ...all, ...options }, resolve).on('error', reject);
  });
}

/** Signs in if asked to, and follows redirects. The login stays with its own host. */
async function open(location: string, trust: Trust, signal: AbortSignal): Promise<IncomingMessage> {
  let url = new URL(location);
  for (let redirects = 0; ; redirects++) {
    let answer = await request(url, trust, { signal });
    const challenges = answer.statusCode === 401 && answer.headersDistinct['www-authenticate'];
    const uri = url.pathname + url.search;
    const login = challenges && authorization(url, challenges, { method: 'GET', uri, count: 1 });
    if (login) {
      answer.destroy();
      answer = await request(url, trust, { signal, headers: { Authorization: login } });
    }
    const { statusCode = 0, statusMessage, headers } = answer;
    if (statusCode < 300) return answer;
    answer.destroy();
    if (statusCode >= 400 || !headers.location || redirects === MOST_REDIRECTS)
      throw new CameraError('SOURCE_FAILED', `the camera answered ${statusCode} ${statusMessage}`);
    const { hostname, username, password } = url;
    url = new URL(headers.location, url);
    if (url.hostname === hostname && !url.username) Object.assign(url, { username, password });
  }
}

/** Whether a body begins as a PNG, a BMP or a WebP does. */
const isOtherPicture = (head: Buffer): boolean =>
  /^(\x89PNG|BM|RIFF.{4}WEBP)/s.test(head.toString('latin1', 0, ENOUGH_TO_TELL));

/** Some cameras do not say that their answer is multipart, but its first boundary shows it. */
const isMultipart = ({ headers }: IncomingMessage, head: Buffer): boolean =>
  /^multipart\//i.test(headers['content-type'] ?? '') ||
  /^\s*--/.test(head.toString('latin1', 0, ENOUGH_TO_TELL));

/** With `hasJpegs` it ends with the first of them, as some cameras neither give a length nor close. */
async function readPicture(body: AsyncIterable<Buffer>, hasJpegs: boolean): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  let jpeg: Buffer | undefined;
  const split = splitJpegs((found) => {
    jpeg ??= found;
  });
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LARGEST_FRAME) throw new CameraError('SOURCE_FAILED', 'the picture is too large');
    if (hasJpegs) split(chunk);
    if (jpeg) return jpeg;
  }
  return Buffer.concat(chunks);
}

/** The picture at a URL, or the first of an MJPEG stream. */
export async function download(
  location: string,
  trust: Trust,
  signal: AbortSignal,
): Promise<Buffer> {
  const answer = await open(location, trust, signal);
  const [head, body] = await peek(answer);
  return readPicture(body, isMultipart(answer, head) || isJpeg(head)).finally(() =>
    answer.destroy(),
  );
}

/** The first bytes of a body, and all of it. */
async function peek(answer: IncomingMessage): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const chunks: AsyncIterableIterator<Buffer> = answer[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < ENOUGH_TO_TELL) {
    const { done, value } = await chunks.next();
    if (done) throw new CameraError('SOURCE_FAILED', 'the camera gave no picture');
    head = Buffer.concat([head, value]);
  }
  async function* body(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  return [head, body()];
}

/** JPEGs have no times of their own, so each gets that of its arrival. */
function jpegsInto(sink: Sink): (data: Buffer, size: Size) => void {
  let format: VideoFormat | undefined;
  return (data, size) => {
    if (format?.width !== size.width || format.height !== size.height)
      format = { kind: 'video', codec: Codec.jpeg, ...size };
    sink.onFrame({ format, time: performance.now(), isKey: true, data });
  };
}

export async function readHttp(
  location: string,
  options: SourceOptions,
  sink: Sink,
): Promise<void> {
  const split = splitJpegs(jpegsInto(sink));
  // A still picture is fetched again and again, but only while someone looks.
  while (sink.isWanted()) {
    const answer = await open(location, options.trust, sink.signal);
    const [head, body] = await peek(answer);
    const text = head.toString('latin1', 0, 200);
    const hasJpegs = isMultipart(answer, head)
      ? !/image\/(png|bmp|webp)/i.test(text)
      : isJpeg(head);
    if (hasJpegs) for await (const chunk of body) split(chunk);
    else if (isOtherPicture(head))
      split(await toJpeg(options.ffmpeg, await readPicture(body, false), sink.signal));
    else {
      const isStored = 'content-length' in answer.headers || /^(#EXTM3U|<\?xml|<MPD)/.test(text);
      if (!isStored) return readPipe(Readable.from(body), options, sink);
      // ffmpeg must seek in a file, and fetch the parts of a playlist.
      answer.destroy();
      return readUrl(location, options, sink);
    }
    await pause(POLL_INTERVAL, sink.signal);
  }
}
