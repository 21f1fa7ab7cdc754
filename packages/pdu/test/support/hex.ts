/** Spaces are for the reader. */
export const bytes = (text: string) => new Uint8Array(Buffer.from(text.replaceAll(' ', ''), 'hex'));

export const hex = (value: Uint8Array | undefined) => value && Buffer.from(value).toString('hex');

export const packed = (text: string) => text.replaceAll(' ', '').toLowerCase();
