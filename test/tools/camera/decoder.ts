// A second ffmpeg, which is given a viewer's datagrams as they came and the negotiated keys.
import { execFile, execFileSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, onTestFinished } from 'vitest';
import { eventually } from '../bridge.js';

/** Below the ports that the system hands out. ffmpeg takes the one above each as well. */
let nextPort = 21_000;

async function decode(track, media, output, from = 0) {
  nextPort += 2;
  const port = nextPort;
  const { key, salt } = track.answered;
  const sdp = [
    'v=0',
    'c=IN IP4 127.0.0.1',
    ...media(port),
    `a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:${Buffer.concat([key, salt]).toString('base64')}`,
  ];
  const input = '-v warning -protocol_whitelist pipe,udp,rtp -analyzeduration 100000 -f sdp -i -';
  const decoding = promisify(execFile)('ffmpeg', `${input} ${output} -`.split(' '), {
    encoding: 'buffer',
  });
  const { child } = decoding;
  const outcome = decoding.catch((failure) => failure);
  child.stdin.end(`${sdp.join('\n')}\n`);
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  onTestFinished(() => {
    child.kill('SIGKILL');
    socket.close();
  });
  const bound = `:${port.toString(16).toUpperCase()} `;
  await eventually(() => expect(readFileSync('/proc/net/udp', 'utf8')).toContain(bound));
  for (let at = from; child.exitCode === null && !child.signalCode; await pause(5)) {
    const next = track.datagrams.slice(at, at + 10);
    for (const datagram of next) socket.send(datagram, port, '127.0.0.1');
    at += next.length;
  }
  const { stdout, stderr } = await outcome;
  expect(child.exitCode, String(stderr)).toBe(0);
  expect(String(stderr)).not.toMatch(/HMAC mismatch/);
  return stdout;
}

/** Decodes ten frames, from the datagram of this number on. */
export async function decodeVideo({ video }, from) {
  const media = (port) => [`m=video ${port} RTP/SAVP 99`, 'a=rtpmap:99 H264/90000'];
  const output = '-frames:v 10 -fps_mode passthrough -f framemd5';
  const text = String(await decode(video, media, output, from));
  const hashes = text.match(/[0-9a-f]{32}$/gm) ?? [];
  return { size: /#dimensions 0: (\S+)/.exec(text)?.[1], hashes, distinct: new Set(hashes).size };
}

/** The pitch of the second half of a second of sound, in Hz. */
export async function decodePitch({ audio }, sampleRate = 16_000) {
  const media = (port) => [`m=audio ${port} RTP/SAVP 110`, `a=rtpmap:110 opus/${sampleRate}`];
  const sound = await decode(audio, media, '-t 1.2 -ac 1 -f s16le');
  return pitchOf(sound.subarray(48_000, 96_000), 48_000);
}

/** In Hz, of 16-bit samples. */
export function pitchOf(sound, sampleRate) {
  const samples = Array.from({ length: sound.length >> 1 }, (_, at) => sound.readInt16LE(2 * at));
  const rises = samples.flatMap((sample, at) =>
    sample >= 0 && samples[at - 1] < 0 ? at - sample / (sample - samples[at - 1]) : [],
  );
  // The median period, since the seam of a looped clip adds crossings of its own.
  const periods = rises.slice(1).map((rise, at) => rise - rises[at]);
  return sampleRate / periods.sort((a, b) => a - b)[periods.length >> 1];
}

/** The format and size of a picture, as in `mjpeg 640x360`. */
export function describePicture(input) {
  const args = '-v error -show_entries stream=codec_name,width,height -of csv=p=0 -'.split(' ');
  return String(execFileSync('ffprobe', args, { input }))
    .trim()
    .replace(/,(\d+),/, ' $1x');
}
