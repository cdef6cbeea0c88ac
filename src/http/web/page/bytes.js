// Streams and files, read into memory.

/** No more of a file is read than the service would take by default. */
export const READABLE = 64 << 20;

/**
 * Reads a stream to its end, or until `goOn` says to stop.
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream
 * @param {(length: number) => boolean} goOn Called with the length so far, after each chunk.
 * @returns {Promise<ArrayBuffer>}
 */
export async function readAll(stream, goOn) {
  const reader = stream.getReader();
  const chunks = [];
  for (let length = 0; goOn(length); ) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    length += value.length;
  }
  return new Blob(chunks).arrayBuffer();
}

/**
 * A file's text, to show. It is empty for gzip that the browser cannot read, though the service may.
 * @param {ArrayBuffer} bytes
 * @returns {Promise<string>}
 */
export async function textOf(bytes) {
  const [first, second] = new Uint8Array(bytes);
  if (first !== 0x1f || second !== 0x8b) return decode(bytes);
  try {
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return decode(await readAll(stream, (length) => length < READABLE));
  } catch {
    return "";
  }
}

/**
 * UTF-16 is known by a byte-order mark, or by the zeros of Latin text.
 * @param {ArrayBuffer} bytes
 * @returns {string}
 */
export function decode(bytes) {
  const [first, second] = new Uint8Array(bytes);
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder().decode(bytes);
}
