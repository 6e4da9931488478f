const PIECE_BYTES = 64 * 1024;

export type UploadProgress = (sentBytes: number, totalBytes: number) => void;

/**
 * A request for one attempt at a PUT. Node's fetch gives up 300 s after the last piece of a body was handed to it, so a
 * body in one piece could never take longer than that.
 */
export function streamedPut(bytes: Uint8Array, onProgress?: UploadProgress): RequestInit {
  let sent = 0;
  const body = new ReadableStream<Uint8Array>({
    pull(controller): void {
      onProgress?.(sent, bytes.length);
      if (sent === bytes.length) return controller.close();
      const piece = bytes.subarray(sent, sent + PIECE_BYTES);
      sent += piece.length;
      controller.enqueue(piece);
    },
  });
  // S3 takes no body of unknown length.
  return { method: 'PUT', headers: { 'content-length': String(bytes.length) }, body, duplex: 'half' } as RequestInit;
}
