import { displaySetupCode } from '@hapstack/pairing';
import { printable } from '../printable.js';

export interface Invitation {
  readonly name: string;
  readonly setupCode: string;
  readonly setupUri: string;
}

/** The QR code and the setup code of an unpaired server. It is for people, and never for the log. */
export async function invitation({ name, setupCode, setupUri }: Invitation): Promise<string> {
  const { renderUnicodeCompact } = await import('uqr');
  const rows = renderUnicodeCompact(setupUri, { border: 2 }).split('\n');
  // White on black whatever the terminal's theme, or a light one would show it inverted.
  const paint = process.stdout.isTTY && !process.env.NO_COLOR;
  return [
    '',
    `To add ${printable(name)}, open the Home app, tap + and Add Accessory, and scan this:`,
    '',
    ...rows.map((row) => (paint ? `  \x1b[97;40m${row}\x1b[0m` : `  ${row}`)),
    '',
    `  Setup code: ${setupCode} (on the phone: ${displaySetupCode(setupCode)})`,
    `  Setup URI:  ${setupUri}`,
    '',
    '',
  ].join('\n');
}
