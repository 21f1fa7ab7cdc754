// JPEGs in a stream of bytes. They are found by their own markers, since cameras get the
// boundaries and lengths of multipart answers wrong in many ways.
import { CameraError } from '../error.js';
import type { Size } from '../media.js';
import { LARGEST_FRAME } from './frame.js';

const START = Buffer.of(0xff, 0xd8, 0xff);
const END = Buffer.of(0xff, 0xd9);
const Marker = { firstFrame: 0xc0, lastFrame: 0xc3, restart: 0xd0, start: 0xd8, end: 0xd9 };

/** Some cameras end their headers with a line too many. */
export const isJpeg = (bytes: Buffer): boolean =>
  /^\s*\xff\xd8\xff/.test(bytes.toString('latin1', 0, 8));

/** Gives a function that takes the stream's chunks. */
export function splitJpegs(onJpeg: (jpeg: Buffer, size: Size) => void): (chunk: Buffer) => void {
  let rest: Buffer = Buffer.alloc(0);
  /** How far the picture at the start of `rest` has been read, or 0 between pictures. */
  let at = 0;
  let size: Size | undefined;
  let lastHadEnd = true;

  function skipToStart(): boolean {
    const start = rest.indexOf(START);
    rest = rest.subarray(start < 0 ? -2 : start);
    size = undefined;
    at = start < 0 ? 0 : 2;
    return start >= 0;
  }

  /** Says whether there were enough bytes. */
  function readMarker(): boolean {
    const found = rest.indexOf(0xff, at);
    const marker = rest[found + 1];
    if (found < 0 || marker === undefined) return false;
    if (marker === Marker.end || marker === Marker.start) {
      const hasEnd = marker === Marker.end;
      const end = hasEnd ? found + 2 : found;
      const jpeg = rest.subarray(0, end);
      // One picture without its end was cut short. Two in a row are a camera that writes none.
      if (size && hasEnd) onJpeg(jpeg, size);
      else if (size && !lastHadEnd) onJpeg(Buffer.concat([jpeg, END]), size);
      lastHadEnd = hasEnd;
      rest = rest.subarray(end);
      at = 0;
    } else if (marker < Marker.firstFrame || marker === 0xff || marker >> 3 === Marker.restart >> 3)
      at = found + 1;
    else {
      // A segment is skipped whole, as it may hold a thumbnail with markers of its own.
      const isFrame = marker <= Marker.lastFrame;
      if (found + (isFrame ? 9 : 4) > rest.length) return false;
      if (isFrame)
        size = { width: rest.readUInt16BE(found + 7), height: rest.readUInt16BE(found + 5) };
      at = found + 2 + rest.readUInt16BE(found + 2);
    }
    return true;
  }

  return (chunk) => {
    rest = Buffer.concat([rest, chunk]);
    if (rest.length > LARGEST_FRAME) throw new CameraError('SOURCE_FAILED', 'a frame is too large');
    while (at === 0 ? skipToStart() : readMarker());
  };
}
