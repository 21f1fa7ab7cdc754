import type { RecordingStatus } from '@hapstack/camera';
import type { Requirement } from '../../source.js';

const STATES = {
  unselected: 'no hub has selected it yet',
  off: 'it is off',
  armed: 'it is on, and waits for motion',
  recording: 'a clip is being sent',
};

/** Where a camera's Secure Video stands, for `doctor`. */
export function recordingNote(
  name: string,
  { state, lastClip, lastFailure }: RecordingStatus,
): Requirement {
  const facts = [
    STATES[state],
    lastClip ? `last clip at ${lastClip.toISOString()}` : 'no clip since the start',
    ...(lastFailure
      ? [`last failure at ${lastFailure.at.toISOString()}: ${lastFailure.reason}`]
      : []),
  ];
  const isFailing = lastFailure && !(lastClip && lastClip > lastFailure.at);
  const advice =
    state === 'unselected'
      ? 'It needs a home hub and iCloud+. In the Home app, choose "Stream & Allow Recording".'
      : isFailing && "The log has each clip's end. Check the camera, and the network to the hub.";
  return {
    topic: 'recording',
    message: `Recording of ${name}: ${facts.join('; ')}`,
    advice: advice || undefined,
  };
}
