export type CameraErrorCode =
  'INVALID_ARGUMENT' | 'INVALID_PACKET' | 'FFMPEG_MISSING' | 'SOURCE_FAILED';

export class CameraError extends Error {
  override readonly name: string = 'CameraError';
  readonly code: CameraErrorCode;

  constructor(code: CameraErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
