// A clip is a row of segments: the initialization, then fragments. Each travels as one or more
// `data` events. This file cuts segments into events and joins them again, without I/O.
import { type Dictionary, isDictionary } from '@hapstack/data-stream';
import { CameraError } from '../error.js';
import { CHUNK_SIZE } from './messages.js';

/** More than any real fragment. */
const LARGEST_SEGMENT = 64 << 20;

export interface Segment {
  /** 1 is the initialization. */
  readonly number: number;
  readonly data: Uint8Array;
  /** The clip ends with this segment. */
  readonly isLast: boolean;
}

/** The messages of a segment's `data` events, but for their `streamId`. */
export function* chunksOf({ number, data, isLast }: Segment): Generator<Dictionary> {
  for (let start = 0; start < data.length; start += CHUNK_SIZE) {
    const isLastDataChunk = start + CHUNK_SIZE >= data.length;
    const metadata = {
      dataType: number === 1 ? 'mediaInitialization' : 'mediaFragment',
      dataSequenceNumber: number,
      dataChunkSequenceNumber: start / CHUNK_SIZE + 1,
      isLastDataChunk,
      dataTotalSize: start === 0 ? data.length : undefined,
    };
    yield {
      packets: [{ data: data.subarray(start, start + CHUNK_SIZE), metadata }],
      endOfStream: isLastDataChunk ? isLast : undefined,
    };
  }
}

const invalid = (reason: string): CameraError =>
  new CameraError('INVALID_PACKET', `the camera's recording is damaged: ${reason}`);

export class SegmentJoiner {
  #number = 1;
  #chunks: Uint8Array[] = [];
  #size = 0;
  #announcedSize: unknown;

  /** The segments that a `data` event completes. It throws if a chunk is missing or misplaced. */
  push({ packets = [] }: Dictionary): Uint8Array[] {
    if (!Array.isArray(packets)) throw invalid('an event has no packets');
    return packets.flatMap((packet) => this.#add(isDictionary(packet) ? packet : {}) ?? []);
  }

  #add({ data, metadata }: Dictionary): [Uint8Array] | undefined {
    if (!(data instanceof Uint8Array && isDictionary(metadata)))
      throw invalid('a packet has no data');
    const { dataSequenceNumber, dataChunkSequenceNumber = 1, isLastDataChunk = true } = metadata;
    if (dataSequenceNumber !== this.#number || dataChunkSequenceNumber !== this.#chunks.length + 1)
      throw invalid(`a chunk of segment ${this.#number} is missing`);
    if (this.#chunks.push(data) === 1) this.#announcedSize = metadata.dataTotalSize;
    this.#size += data.length;
    if (this.#size > LARGEST_SEGMENT || this.#chunks.length > 2 ** 16)
      throw invalid('a segment is too large');
    if (!isLastDataChunk) return undefined;
    if ((this.#announcedSize ?? this.#size) !== this.#size)
      throw invalid(`segment ${this.#number} does not have its announced size`);
    this.#number++;
    this.#size = 0;
    return [Buffer.concat(this.#chunks.splice(0))];
  }
}
