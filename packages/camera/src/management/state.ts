// The state of one stream service: free, then reserved, opening and streaming, then free again.
// Only rules live here. Sockets, timers and media are the caller's, and so is the time.
import { isIP } from 'node:net';
import type { VideoSettings } from '../media.js';
import type { Selection, SetupAnswer, SetupRequest } from './messages.js';
import { reconfigured, refusal, type StreamSettings, startSettings } from './settings.js';

const START_WITHIN = 30_000;
/** A camera on a battery must first wake. */
const OPEN_WITHIN = 60_000;
/** Long enough for the media to notice a silent source, and to reconnect. */
const VIDEO_WITHIN = 30_000;
const REPORT_WITHIN = 30_000;

const IDLE_ANSWER: SetupAnswer = { status: 'error' };
const IDLE_SELECTION: Selection = { control: { command: 'suspend' } };

/** A controller's connection, compared by identity. */
export type Owner = object;

export type Command =
  | { readonly name: 'start'; readonly settings: StreamSettings }
  | { readonly name: 'reconfigure'; readonly video: VideoSettings }
  | { readonly name: 'end' };

export interface Ending {
  readonly reason: string;
  /** Whether the camera is at fault, and not the viewer. */
  readonly isFailure?: boolean;
}

interface Session {
  readonly owner: Owner;
  readonly id: Uint8Array;
  phase: 'reserved' | 'opening' | 'streaming';
  /** When the phase began or, while streaming, when video last came. */
  since: number;
  reportedAt: number;
  video?: VideoSettings;
  selection?: Selection;
}

function isUsable({ controller, video, audio }: SetupRequest): boolean {
  return (
    `IPv${isIP(controller.address)}` === controller.family &&
    controller.videoPort > 0 &&
    controller.audioPort > 0 &&
    [video, audio].every(
      ({ suite, key, salt }) => suite === 'aes128' && key.length === 16 && salt.length === 14,
    )
  );
}

export class StreamState {
  /** An answer holds keys, so each connection reads only its own. */
  readonly #answers = new WeakMap<Owner, SetupAnswer>();
  #session: Session | undefined;

  get phase(): Session['phase'] | 'free' {
    return this.#session?.phase ?? 'free';
  }

  answerFor(owner: Owner): SetupAnswer {
    return this.#answers.get(owner) ?? IDLE_ANSWER;
  }

  selectionFor(owner: Owner): Selection {
    return (this.#session?.owner === owner && this.#session.selection) || IDLE_SELECTION;
  }

  /** Says whether the service is now this owner's. If not, its answer says why. */
  reserve(owner: Owner, request: SetupRequest, now: number): boolean {
    const { sessionId } = request;
    this.#answers.set(owner, { sessionId, status: this.#session ? 'busy' : 'error' });
    if (this.#session || !isUsable(request)) return false;
    this.#session = { owner, id: sessionId, phase: 'reserved', since: now, reportedAt: now };
    return true;
  }

  /** The reservation has its ports. */
  answer(answer: SetupAnswer): void {
    if (this.#session) this.#answers.set(this.#session.owner, answer);
  }

  /** Throws a `StatusError`, and changes nothing, for what is not allowed now. */
  select(owner: Owner, selection: Selection, now: number): Command {
    const session = this.#sessionOf(owner, selection);
    const { command } = selection.control;
    if (!session) throw refusal('this connection has no such session');
    if (command === 'end') return { name: 'end' };
    if (command === 'start' && !session.video) {
      const settings = startSettings(selection);
      const { video } = settings;
      this.#session = {
        ...session,
        phase: 'opening',
        since: now,
        reportedAt: now,
        video,
        selection,
      };
      return { name: 'start', settings };
    }
    if (command === 'reconfigure' && session.video) {
      const video = reconfigured(session.video, selection);
      this.#session = { ...session, video, selection };
      return { name: 'reconfigure', video };
    }
    throw refusal(`${command} is not possible now`);
  }

  /** Whether refusing this selection ends the session, as it does for the owner's first start. */
  isFailedStart(owner: Owner, selection: Selection): boolean {
    const phase = this.#sessionOf(owner, selection)?.phase;
    return selection.control.command === 'start' && phase === 'reserved';
  }

  /** The source has answered, or sent video. */
  videoCame(now: number): void {
    if (!this.#session?.video) return;
    this.#session.phase = 'streaming';
    this.#session.since = now;
  }

  /** An authentic report has come. */
  reportCame(now: number): void {
    if (this.#session) this.#session.reportedAt = now;
  }

  /** Why the session must end, if it has missed a deadline. */
  overdue(now: number): Ending | undefined {
    if (!this.#session) return undefined;
    const { phase, since, reportedAt } = this.#session;
    if (phase === 'reserved')
      return now - since < START_WITHIN ? undefined : { reason: 'it was never started' };
    const timeout = phase === 'opening' ? OPEN_WITHIN : VIDEO_WITHIN;
    if (now - since >= timeout)
      return { reason: `no video came from the source in ${timeout / 1000} s`, isFailure: true };
    return now - reportedAt < REPORT_WITHIN
      ? undefined
      : { reason: "the viewer's reports stopped" };
  }

  release(): void {
    const owner = this.#session?.owner;
    if (owner && this.#answers.get(owner)?.status === 'success') this.#answers.delete(owner);
    this.#session = undefined;
  }

  #sessionOf(owner: Owner, { control: { sessionId } }: Selection): Session | undefined {
    const session = this.#session;
    if (session?.owner !== owner || !sessionId) return undefined;
    return Buffer.compare(sessionId, session.id) === 0 ? session : undefined;
  }
}
