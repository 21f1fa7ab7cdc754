// A viewer's voice, decoded, on its way to a command or to an ONVIF camera's back channel.
import { randomInt } from 'node:crypto';
import { Readable } from 'node:stream';
import { codeOf, endsWithin, startProcess } from '@hapstack/util';
import type { Trust } from '../address.js';
import { CameraError } from '../error.js';
import { FROM_PIPE } from '../ffmpeg/convert.js';
import { type Ffmpeg, runFfmpeg, words } from '../ffmpeg/process.js';
import { race } from '../flow.js';
import { type AudioFormat, Codec } from '../formats/frame.js';
import { matroskaFrame, matroskaHeader } from '../formats/matroska.js';
import { opusDuration } from '../rtp/opus.js';
import { encodeHeader } from '../rtp/packet.js';
import { RtspSession } from '../rtsp/session.js';

const OPUS: AudioFormat = { kind: 'audio', codec: Codec.opus, sampleRate: 48_000, channels: 1 };
const COMMAND_RATE = 16_000;
const FINISH_WITHIN = 2000;
const MOST_UNREAD_BYTES = 1 << 20;
const BACK_CHANNEL = { Require: 'www.onvif.org/ver20/backchannel' };
/** ffmpeg's names, in the order of preference. Each has one byte for a sample. */
const G711: Readonly<Record<string, string>> = { PCMU: 'mulaw', PCMA: 'alaw' };
const LARGEST_PAYLOAD = 1024;

type Voice = AsyncIterable<Uint8Array>;

/** Lasts until the voice ends. */
async function decode(
  ffmpeg: Ffmpeg,
  voice: Voice,
  { format, rate }: { readonly format: string; readonly rate: number },
  onOutput: (samples: Buffer) => void,
  signal: AbortSignal,
): Promise<void> {
  async function* matroska(): AsyncGenerator<Buffer> {
    yield matroskaHeader(OPUS);
    let time = 0;
    for await (const packet of voice) {
      yield matroskaFrame({ format: OPUS, time, isKey: true, data: Buffer.from(packet) }, 0);
      time += opusDuration(packet);
    }
  }
  const args = [...FROM_PIPE, ...words(`-ac 1 -ar ${rate} -flush_packets 1 -f ${format} pipe:1`)];
  await runFfmpeg({ ...ffmpeg, args, input: Readable.from(matroska()), onOutput, signal });
}

/** The command reads signed 16-bit samples at 16 kHz, and its input ends when the talking does. */
export async function talkToCommand(
  ffmpeg: Ffmpeg,
  [program = '', ...args]: readonly string[],
  voice: Voice,
  signal: AbortSignal,
): Promise<void> {
  const { child, exited, stop } = startProcess(program, args, {
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  let complaint = '';
  child.stderr?.on('data', (chunk) => {
    complaint = (complaint + chunk).slice(-200);
  });
  const write = (samples: Buffer): void => {
    if (child.stdin && child.stdin.writableLength < MOST_UNREAD_BYTES) child.stdin.write(samples);
  };
  const gone = new AbortController();
  void exited.then(() => gone.abort());
  try {
    const samples = { format: 's16le', rate: COMMAND_RATE };
    await race([signal, gone.signal], (signal) => decode(ffmpeg, voice, samples, write, signal));
  } catch (error) {
    if (!gone.signal.aborted) throw error;
    const { status, how, error: cause } = await exited;
    const detail = codeOf(cause) ?? ffmpeg.mask(complaint.trim());
    if (status !== 0)
      throw new CameraError('SOURCE_FAILED', `the command ${how}${detail && `: ${detail}`}`);
  } finally {
    child.stdin?.end();
    await endsWithin(FINISH_WITHIN, exited);
    await stop();
  }
}

export function talkToOnvif(
  ffmpeg: Ffmpeg,
  address: { readonly url: URL; readonly trust: Trust },
  voice: Voice,
  signal: AbortSignal,
): Promise<void> {
  return RtspSession.use({ ...address, headers: BACK_CHANNEL }, signal, async (session, signal) => {
    const offered = (await session.describe()).filter(
      ({ kind, isSendOnly }) => kind === 'audio' && isSendOnly,
    );
    const [track] = Object.keys(G711).flatMap((name) =>
      offered.filter(({ encoding }) => encoding === name),
    );
    if (!track)
      throw new CameraError(
        'SOURCE_FAILED',
        offered.length > 0
          ? "the camera's back channel takes no G.711"
          : 'the camera has no back channel',
      );
    const { transport, send } = await session.setUp(track);
    await session.play();

    const ssrc =
      Number.parseInt(/ssrc=([\da-f]{1,8})/i.exec(transport)?.[1] ?? '', 16) || randomInt(2 ** 31);
    let [sequence, timestamp] = [0, 0];
    const write = (samples: Buffer): void => {
      for (let at = 0; at < samples.length; at += LARGEST_PAYLOAD) {
        const payload = samples.subarray(at, at + LARGEST_PAYLOAD);
        const header = encodeHeader({ ...track, marker: sequence === 0, timestamp, ssrc });
        header.writeUInt16BE(sequence++ & 0xffff, 2);
        timestamp = (timestamp + payload.length) >>> 0;
        send(Buffer.concat([header, payload]));
      }
    };
    const samples = { format: G711[track.encoding] ?? '', rate: track.clockRate };
    await race(
      [signal],
      (signal) => decode(ffmpeg, voice, samples, write, signal),
      (signal) => session.keepAlive(signal),
    );
  });
}
