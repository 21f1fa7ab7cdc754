import { codeOf, messageOf } from '@hapstack/util';

export type StorageErrorCode =
  | 'STORAGE_DAMAGED'
  | 'STORAGE_NEWER_VERSION'
  | 'STORAGE_INVALID_VALUE'
  | 'STORAGE_IN_USE'
  | 'STORAGE_FULL'
  | 'STORAGE_READ_ONLY'
  | 'STORAGE_FAILED';

export class StorageError extends Error {
  override readonly name: string = 'StorageError';
  readonly code: StorageErrorCode;

  constructor(code: StorageErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Says in a user's words why the system refused. */
export function explain(cause: unknown, action: 'read' | 'write to', path: string): StorageError {
  if (cause instanceof StorageError) return cause;
  const failure = (code: StorageErrorCode, reason: string): StorageError =>
    new StorageError(code, `Cannot ${action} ${path}: ${reason}`, { cause });

  switch (codeOf(cause)) {
    case 'ENOSPC':
      return failure('STORAGE_FULL', 'the disk is full');
    case 'EDQUOT':
    case 'EFBIG':
      return failure('STORAGE_FULL', 'the disk quota or the file size limit is used up');
    case 'EROFS':
      return failure('STORAGE_READ_ONLY', 'the file system is read-only');
    case 'EACCES':
    case 'EPERM':
      return action === 'read'
        ? failure('STORAGE_FAILED', 'permission denied; check who owns it')
        : failure('STORAGE_READ_ONLY', 'permission denied; the folder is read-only for this user');
    case 'ENOTDIR':
      return failure('STORAGE_FAILED', 'a file is where a folder should be');
    default:
      return failure('STORAGE_FAILED', messageOf(cause));
  }
}
