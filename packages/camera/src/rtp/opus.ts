// Opus packets (RFC 6716, section 3.1).

/** Opus in RTP and in MP4 counts at this rate, whatever the sample rate of the sound. */
export const OPUS_CLOCK_RATE = 48_000;

/** The milliseconds of sound in a packet. */
export function opusDuration(packet: Uint8Array): number {
  const [toc = 0, frameCount = 0] = packet;
  const config = toc >> 3;
  const lengths = config < 12 ? [10, 20, 40, 60] : config < 16 ? [10, 20] : [2.5, 5, 10, 20];
  const frames = [1, 2, 2, frameCount & 0x3f][toc & 3] ?? 1;
  return frames * (lengths[config % lengths.length] ?? 20);
}
