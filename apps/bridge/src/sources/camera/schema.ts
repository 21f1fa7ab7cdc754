import type * as v from 'valibot';
import { commandLine } from '../../schema/command-line.js';
import { readUrl, secretAs, url } from '../../schema/secret.js';
import {
  checked,
  defaulted,
  feature,
  optional,
  Refusal,
  required,
  section,
  shorthand,
} from '../../schema/shapes.js';
import { choice, flag, integer, nameOrPath, path, resolvePath } from '../../schema/values.js';

const SCHEMES = ['rtsp', 'rtsps', 'rtmp', 'rtmps', 'http', 'https', 'srt', 'tcp', 'udp'];
/** Also one that lacks its scheme, which as a path would put its password in the log. */
const MEANT_AS_URL = /^($|\w{2,}:\/|[^/\\]{2,}:[^\\]*@|\d+(\.\d+){3}($|[:/])|[\w.-]{2,}:\d+($|\/))/;

const source = secretAs('URL or path', (found, { folder, secrets }) => {
  const typed = found.trim();
  if (/^test[-_ ]?pattern$/i.test(typed)) return 'test-pattern';
  if (!MEANT_AS_URL.test(typed)) return resolvePath(typed, folder);
  const password = /^(?:\w+:\/+)?[^:/]*:([^/].*)@/.exec(typed)?.[1];
  if (password) secrets.add(password);
  return readUrl(typed, SCHEMES, secrets);
});

export const motion = section({
  sensitivity: defaulted(integer(1, 100), 50, 'The higher, the less of the picture must change.'),
});

export const talkBack = checked(
  section({
    onvif: optional(
      secretAs('`true` or URL', (found, { secrets }) =>
        found === 'true' ? (true as const) : readUrl(found, ['rtsp', 'rtsps'], secrets),
      ),
      'The RTSP URL of an ONVIF back channel, or `true` for that of `source`.',
    ),
    command: optional(
      commandLine,
      'A program that plays what it reads: signed 16-bit little-endian samples, mono, at 16 kHz.',
    ),
  }),
  ({ onvif, command }) =>
    Boolean(onvif) === Boolean(command)
      ? new Refusal('The voice needs one place to go.', 'Give either onvif or command.')
      : undefined,
);

export const camera = section(
  {
    source: required(
      source,
      'An RTSP or HTTP URL, a device such as `/dev/video0`, a file, or `test-pattern`.',
    ),
    subSource: optional(
      source,
      "The camera's smaller stream, for small viewers, snapshots and motion.",
    ),
    snapshot: optional(
      url('http', 'https'),
      'The address of a still image. Without it, snapshots come from the source.',
    ),
    audio: defaulted(flag, true, "Whether the source's sound, if it has any, is sent."),
    video: defaulted(
      choice(['auto', 'copy', 'transcode']),
      'auto',
      '`auto` copies H.264 that fits the viewer, `copy` also H.264 that is larger or has B-frames. The rest is transcoded.',
    ),
    streams: defaulted(integer(1, 8), 2, 'How many may watch at once.'),
    keepOpen: defaulted(
      flag,
      false,
      'Stays connected to the camera, so that its picture is always there at once.',
    ),
    recording: defaulted(
      flag,
      false,
      'Offers HomeKit Secure Video. It needs a motion sensor, a doorbell or `motion`.',
    ),
    motion: optional(
      feature(motion),
      'Finds motion in the picture, for a camera without a sensor.',
    ),
    talkBack: optional(
      shorthand(choice(['onvif']), talkBack, (input) =>
        input === 'onvif' ? { onvif: true } : input,
      ),
      "Where a viewer's voice goes. `onvif` is short for `{ onvif: true }`.",
    ),
    ca: optional(
      path,
      "A PEM file of the camera's certificate, or of the authority that signed it.",
    ),
    verify: optional(
      flag,
      "Whether the camera's certificate is checked. By default it is with `ca`.",
    ),
    hardware: defaulted(flag, true, 'Whether a hardware encoder is used where one works.'),
    ffmpeg: defaulted(nameOrPath, 'ffmpeg', 'The name or path of the ffmpeg program.'),
  },
  {
    url: 'Did you mean source?',
    doorbell: "Add a service of type Doorbell to the accessory's services.",
    subStream: 'Did you mean subSource?',
    twoWayAudio: 'Did you mean talkBack?',
    hksv: 'Did you mean recording?',
  },
);

export const keys = { accessory: { camera: optional(camera, 'Makes it a camera.') } };

export type CameraKeys = typeof keys;
export type CameraConfig = v.InferOutput<typeof camera>;
