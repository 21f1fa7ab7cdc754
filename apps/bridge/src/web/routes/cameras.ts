import { type Accessory, Status, StatusError } from '@hapstack/accessory-model';
import { localRequester, snapshot } from '@hapstack/accessory-model/serving';
import { endsWithin, messageOf } from '@hapstack/util';
import { liveVideoOf } from '../../live-video.js';
import { write } from '../home/streams.js';
import { availabilityOf, reasonFor } from '../home/views.js';
import {
  badRequest,
  errorForHapStatus,
  HttpError,
  notFound,
  ownWordsOf,
} from '../http/http-error.js';
import { json, type Reply } from '../http/reply.js';
import { servedOf } from './accessories.js';
import type { Call } from './call.js';

const SMALLEST_SIDE = 16;
const LARGEST_SIDE = 4096;
/** How long a poll waits for its picture, and how long a finished picture waits for a poll. */
const POLL_WAIT_MS = 100;
const KEPT_MS = 2000;

/** The pictures that are being taken for polls, by camera and size. */
const captures = new WeakMap<Accessory, Map<string, Promise<Reply>>>();

/**
 * With `?poll`, the answer is 202 until the picture is there. A browser has six connections to a
 * host, which silent cameras would otherwise use up.
 */
export async function getSnapshot(call: Call): Promise<Reply> {
  const { accessory } = servedOf(call);
  if (!call.parameters.has('poll')) return takePicture(call, accessory);
  const bySize = captures.get(accessory) ?? new Map<string, Promise<Reply>>();
  captures.set(accessory, bySize);
  const key = JSON.stringify(sizeOf(call));
  let capture = bySize.get(key);
  if (!capture) {
    capture = takePicture(call, accessory);
    bySize.set(key, capture);
    const drop = (): void => void setTimeout(() => bySize.delete(key), KEPT_MS).unref();
    capture.then(drop, drop);
  }
  return (await endsWithin(POLL_WAIT_MS, capture)) ? capture : json({}, { status: 202 });
}

export async function streamVideo(call: Call): Promise<undefined> {
  const { bridge, feed, response, session } = call;
  const { accessory } = servedOf(call);
  const size = sizeOf(call);
  const video = liveVideoOf(accessory);
  if (!video) throw notFound(`${accessory.name} has no live video.`);
  feed.streams.track(response);
  const left = new AbortController();
  response.on('close', () => left.abort());
  try {
    for await (const part of video(left.signal, size)) {
      if (!response.headersSent) response.writeHead(200, { 'content-type': mediaTypeOf(part) });
      write(response, part);
    }
  } catch (error) {
    if (left.signal.aborted) return;
    const reason = reasonFor(session, bridge.log.mask(messageOf(error)));
    throw new HttpError(503, 'UNAVAILABLE', `${accessory.name}: ${reason}`);
  }
  response.end();
}

/** A browser wants the H.264 profile and level, which follow the version in the `avcC` box. */
function mediaTypeOf(initSegment: Uint8Array): string {
  const bytes = Buffer.from(initSegment);
  const at = bytes.indexOf('avcC') + 5;
  return `video/mp4; codecs="avc1.${bytes.toString('hex', at, at + 3)}"`;
}

async function takePicture(call: Call, accessory: Accessory): Promise<Reply> {
  const size = sizeOf(call);
  try {
    return { type: 'image/jpeg', body: await snapshot(accessory, size, localRequester) };
  } catch (error) {
    if (!(error instanceof StatusError)) throw error;
    const { status } = error;
    if (status === Status.NotFound)
      throw errorForHapStatus(status, accessory.name, 'it has no camera');
    const { log } = call.bridge;
    const { reason = ownWordsOf(error) } = availabilityOf(accessory, log);
    throw errorForHapStatus(
      status,
      accessory.name,
      reasonFor(call.session, reason && log.mask(reason)),
    );
  }
}

function sizeOf({ parameters }: Call): { width: number; height: number } {
  const side = (name: string, standard: number): number => {
    const pixels = Number(parameters.get(name) ?? standard);
    if (Number.isInteger(pixels) && pixels >= SMALLEST_SIDE && pixels <= LARGEST_SIDE)
      return pixels;
    throw badRequest(`${name} must be a whole number from ${SMALLEST_SIDE} to ${LARGEST_SIDE}.`);
  };
  return { width: side('width', 640), height: side('height', 360) };
}
