import type { Address } from '../address.js';
import type { Encoding } from '../ffmpeg/encoders.js';
import { readDevice, readFile, readPattern, readSocket, readUrl } from './ffmpeg.js';
import { readHttp } from './http.js';
import { readRtsp } from './rtsp.js';
import type { Source, SourceOptions } from './source.js';

/** `pattern` says how a test pattern is drawn. */
export function sourceAt(
  { kind, location }: Address,
  options: SourceOptions,
  pattern: Encoding,
): Source {
  if (kind === 'pattern') return (sink) => readPattern(pattern, options, sink);
  const network = /^(tcp|udp):/.test(location) ? readSocket : readUrl;
  const read = { rtsp: readRtsp, http: readHttp, file: readFile, device: readDevice, network }[
    kind
  ];
  return (sink) => read(location, options, sink);
}
