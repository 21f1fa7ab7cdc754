// What an accessory's announcement becomes in DNS.
import type { Announcement } from '@hapstack/accessory-model/link';
import type { ServiceProtocol } from './multicast.js';

/** A label holds 63 bytes. Five go to the suffix, and five are kept for a conflict's ` (12)`. */
const MAX_NAME_BYTES = 53;
/** A TXT entry holds 255 bytes, but the whole record should stay well within one packet. */
const MAX_MODEL_BYTES = 64;

/** The name with the end of the device id, so that two accessories of one name can coexist. */
export function instanceName({ name, deviceId }: Announcement): string {
  // Responders take a dot for the end of a label, and DNS-SD forbids control characters.
  const text = name.normalize().replace(/[.\\\p{Cc}\s]+/gu, ' ');
  const base = cut(text.trim(), MAX_NAME_BYTES).trim() || 'Accessory';
  return `${base} ${hexOf(deviceId).slice(-4)}`;
}

/** A name of our own, as the system's responder owns the records of the host's name. */
export function hostName({ deviceId }: Announcement, protocol?: ServiceProtocol): string {
  // An accessory on both has two responders, and each says goodbye for its own name.
  return `hapstack-${hexOf(deviceId)}${protocol === 'udp' ? '-udp' : ''}`;
}

export function txtRecord(
  announcement: Announcement,
  protocol?: ServiceProtocol,
): Record<string, string> {
  return {
    'c#': String(announcement.configNumber),
    ff: '0',
    id: announcement.deviceId,
    md: cut(announcement.model, MAX_MODEL_BYTES),
    pv: protocol === 'udp' ? '1.2' : '1.1',
    's#': '1',
    sf: announcement.paired ? '0' : '1',
    ci: String(announcement.category),
    sh: Buffer.from(announcement.setupHash).toString('base64'),
  };
}

function hexOf(deviceId: string): string {
  return deviceId.replaceAll(':', '').toUpperCase();
}

/** The most whole characters that fit in `size` bytes of UTF-8. */
function cut(text: string, size: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(size)).read);
}
