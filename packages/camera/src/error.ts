export type CameraErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_PACKET'
  | 'FFMPEG_MISSING'
  | 'SOURCE_FAILED'
  /** As controller: the camera has no free stream, or is recording for another hub. */
  | 'BUSY'
  /** As controller: the camera is off, or offers nothing that we can use. */
  | 'REFUSED';

export class CameraError extends Error {
  override readonly name: string = 'CameraError';
  readonly code: CameraErrorCode;

  constructor(code: CameraErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
