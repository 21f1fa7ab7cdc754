// A viewer's requests to a camera's stream services: finding a free one, setting it up, starting it.
import { randomBytes } from 'node:crypto';
import { CameraRTPStreamManagement, type Id } from '@hapstack/accessory-model';
import type { Device, RemoteService } from '@hapstack/controller';
import { CameraError } from '../error.js';
import {
  AudioOffer,
  Selection,
  SetupAnswer,
  SetupRequest,
  StreamingStatus,
  VideoOffer,
} from '../management/messages.js';
import type { VideoSettings } from '../media.js';
import type { MasterKey } from '../rtp/srtp.js';
import { chooseVideo, explainRefusal, readOffers, type VideoLimits } from './offers.js';
import type { LiveAudio } from './receivers.js';

export const PayloadType = { video: 99, audio: 110, comfortNoise: 13 } as const;
/** In seconds. */
export const REPORT_INTERVAL = 0.5;
const MTU = 1378;

type StreamService = RemoteService<typeof CameraRTPStreamManagement>;

export interface StreamWishes extends VideoLimits {
  /** For the sound, where the camera offers it. In Hz. */
  readonly sampleRate?: number | undefined;
  /** Milliseconds of Opus in a packet. */
  readonly packetTime?: number | undefined;
}

/** One of a camera's stream services, set up for us. */
export class Reservation {
  /** The camera's address and ports. */
  readonly camera: SetupRequest['controller'];
  /** By track. We send under our own keys, and the camera under those of its answer. */
  readonly keys: Record<
    'video' | 'audio',
    { readonly ours: MasterKey; readonly theirs: MasterKey }
  >;
  readonly #service: StreamService;
  readonly #sessionId: Uint8Array;
  #videoOffers: ReturnType<typeof VideoOffer.decode>[] = [];

  /** Tries each free service of the camera, as another viewer may take one first. */
  static async make(
    device: Device,
    controller: SetupRequest['controller'],
    { aid, signal }: { readonly aid?: Id | undefined; readonly signal?: AbortSignal | undefined },
  ): Promise<Reservation> {
    const first = await device.service(CameraRTPStreamManagement, { aid, signal });
    let isInUse = false;
    for (const service of await device.services(CameraRTPStreamManagement, {
      aid: first.aid,
      signal,
    })) {
      const { StreamingStatus: streaming, SetupEndpoints } = service.characteristics;
      const { status } = StreamingStatus.decode(await streaming.read({ signal }));
      isInUse ||= status !== 'unavailable';
      if (status !== 'available') continue;
      const sessionId = randomBytes(16);
      const request = { sessionId, controller, video: newKeys(), audio: newKeys() };
      await SetupEndpoints.write(SetupRequest.encode(request), { signal }).catch(explainRefusal);
      const answer = SetupAnswer.decode(await SetupEndpoints.read({ signal }));
      const isOurs = sessionId.equals(answer.sessionId ?? sessionId);
      if (isOurs && answer.status !== 'busy') return new Reservation(service, request, answer);
    }
    if (isInUse) throw new CameraError('BUSY', "all of the camera's streams are in use");
    throw new CameraError('REFUSED', 'the camera is turned off, or set not to stream');
  }

  private constructor(service: StreamService, request: SetupRequest, answer: SetupAnswer) {
    const { status, accessory, video, audio } = answer;
    if (status !== 'success' || !accessory?.videoPort || !video || !audio)
      throw new CameraError('REFUSED', 'the camera could not set up a stream');
    if ([video, audio].some(({ key, salt }) => key.length !== 16 || salt.length !== 14))
      throw new CameraError('REFUSED', 'the camera answered with keys that are not for AES-128');
    this.camera = accessory;
    this.keys = {
      video: { ours: request.video, theirs: video },
      audio: { ours: request.audio, theirs: audio },
    };
    this.#service = service;
    this.#sessionId = request.sessionId;
  }

  /** What we would ask for. A camera needs sound to be asked for, even if it is not wanted. */
  async choose(wishes: StreamWishes, signal?: AbortSignal): Promise<Choice> {
    const offers = await this.#service.read(
      ['SupportedVideoStreamConfiguration', 'SupportedAudioStreamConfiguration'],
      { signal },
    );
    this.#videoOffers = readOffers(VideoOffer, offers.SupportedVideoStreamConfiguration);
    const audioOffers = readOffers(AudioOffer, offers.SupportedAudioStreamConfiguration);
    return { video: this.#chooseVideo(wishes), audio: chooseAudio(audioOffers, wishes) };
  }

  async start(
    { video, audio }: Choice,
    ssrcs: { video: number; audio: number },
    signal?: AbortSignal,
  ): Promise<void> {
    const { profile, level, bitRate, ...resolution } = video;
    const rtp = {
      payloadType: PayloadType.video,
      ssrc: ssrcs.video,
      reportInterval: REPORT_INTERVAL,
      mtu: MTU,
    };
    await this.#command('start', signal, {
      video: {
        codec: 'h264',
        parameters: { profiles: [profile], levels: [level], packetization: 'nonInterleaved' },
        resolution,
        rtp: { ...rtp, bitRate },
      },
      audio: audio && {
        ...audio,
        rtp: {
          payloadType: PayloadType.audio,
          ssrc: ssrcs.audio,
          bitRate: 24,
          reportInterval: 5,
          comfortNoisePayloadType: PayloadType.comfortNoise,
        },
        comfortNoise: false,
      },
    });
  }

  async reconfigure(limits: VideoLimits): Promise<void> {
    const { width, height, frameRate, bitRate } = this.#chooseVideo(limits);
    const rtp = { bitRate, reportInterval: REPORT_INTERVAL };
    await this.#command('reconfigure', undefined, {
      video: { resolution: { width, height, frameRate }, rtp },
    });
  }

  async end(signal: AbortSignal): Promise<void> {
    await this.#command('end', signal);
  }

  #chooseVideo(limits: VideoLimits): Choice['video'] {
    const { resolution, profile, level } = chooseVideo(this.#videoOffers, limits);
    return { ...resolution, profile, level, bitRate: limits.bitRate ?? 4096 };
  }

  #command(
    command: Selection['control']['command'],
    signal: AbortSignal | undefined,
    details?: Omit<Selection, 'control'>,
  ): Promise<unknown> {
    const selection = Selection.encode({
      control: { sessionId: this.#sessionId, command },
      ...details,
    });
    const { SelectedRTPStreamConfiguration } = this.#service.characteristics;
    return SelectedRTPStreamConfiguration.write(selection, { signal }).catch(explainRefusal);
  }
}

export interface Choice {
  readonly video: Omit<VideoSettings, 'packetSize'>;
  readonly audio: ReturnType<typeof AudioOffer.decode> | undefined;
}

/** The sound that was chosen, if it is of a kind that we can read. */
export function liveAudioOf({ audio }: Choice): LiveAudio | undefined {
  if (audio?.codec !== 'opus' && audio?.codec !== 'aacEld') return undefined;
  return { codec: audio.codec, sampleRate: Number(audio.parameters.sampleRates[0]) };
}

/** Opus if there is any, as little else can decode AAC-ELD. */
function chooseAudio(
  offers: readonly NonNullable<Choice['audio']>[],
  wishes: StreamWishes,
): Choice['audio'] {
  const rank = (codec: string): number => ['aacEld', 'opus'].indexOf(codec);
  const ascending = offers
    .flatMap(({ codec, parameters }) =>
      parameters.sampleRates.map((rate) => ({ codec, parameters, rate })),
    )
    .sort((a, b) => rank(a.codec) - rank(b.codec) || Number(a.rate) - Number(b.rate));
  const best = ascending.at(-1);
  if (!best) return undefined;
  const { codec, parameters, rate } =
    ascending.find((one) => one.codec === best.codec && Number(one.rate) === wishes.sampleRate) ??
    best;
  const packetTime = codec === 'aacEld' ? 30 : (wishes.packetTime ?? 20);
  return { codec, parameters: { ...parameters, channels: 1, sampleRates: [rate], packetTime } };
}

function newKeys(): SetupRequest['video'] {
  return { suite: 'aes128', key: randomBytes(16), salt: randomBytes(14) };
}
