import type * as v from 'valibot';
import { readUrl, secretAs, url } from '../../schema/secret.js';
import { defaulted, optional, required, section } from '../../schema/shapes.js';
import { choice, flag, integer, nameOrPath, resolvePath } from '../../schema/values.js';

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

export const camera = section(
  {
    source: required(
      source,
      'An RTSP or HTTP URL, a device such as `/dev/video0`, a file, or `test-pattern`.',
    ),
    snapshot: optional(
      url('http', 'https'),
      'The address of a still image. Without it, snapshots come from the source.',
    ),
    audio: defaulted(flag, true, "Whether the source's sound, if it has any, is sent."),
    video: defaulted(
      choice(['auto', 'copy', 'transcode']),
      'auto',
      '`auto` copies H.264 that fits the viewer, `copy` also H.264 that is larger. The rest is transcoded.',
    ),
    streams: defaulted(integer(1, 8), 2, 'How many may watch at once.'),
    ffmpeg: defaulted(nameOrPath, 'ffmpeg', 'The name or path of the ffmpeg program.'),
  },
  {
    url: 'Did you mean source?',
    doorbell: "Add a service of type Doorbell to the accessory's services.",
    motion: "Add a service of type MotionSensor to the accessory's services.",
  },
);

export const keys = { accessory: { camera: optional(camera, 'Makes it a camera.') } };

export type CameraKeys = typeof keys;
export type CameraConfig = v.InferOutput<typeof camera>;
