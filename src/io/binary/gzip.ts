// A gzip file may have several members, and padding at its end. DecompressionStream refuses both in browsers and from Node 24.
import { Gunzip } from "fflate";
import { InputError, located } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { cutShortError } from "./numbers.js";
import { crc32 } from "./zip.js";

/** Deflate packs at most 1,032 bytes into one. */
const MOST_COMPRESSION = 1100;
/** So one step unpacks to no more than about 16 MB. */
const STEP = 1 << 14;

/** fflate checks no sum, so each member is held to its trailer here: its CRC-32 and its size. */
class Member {
  private sum = 0;
  private size = 0;

  add(bytes: Uint8Array): void {
    [this.sum, this.size] = [crc32(bytes, this.sum), this.size + bytes.length];
  }

  endsAt(file: DataView, end: number): boolean {
    return end >= 8 && file.getUint32(end - 8, true) === this.sum >>> 0 && file.getUint32(end - 4, true) === this.size;
  }
}

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let [member, start, size] = [new Member(), 0, 0];
  const stream = new Gunzip((chunk) => {
    withinLimit("bytes", (size += chunk.length));
    member.add(chunk);
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  });
  stream.onmember = (offset) => {
    if (!member.endsAt(file, offset)) throw cutShortError();
    [member, start] = [new Member(), offset];
  };
  try {
    // The last four bytes announce the size; in a file cut short they are noise.
    const announced = bytes.length < 4 ? 0 : file.getUint32(bytes.length - 4, true);
    if (announced <= MOST_COMPRESSION * bytes.length) withinLimit("bytes", announced);
    for (let at = 0; at < bytes.length; at += STEP) stream.push(bytes.subarray(at, at + STEP));
  } catch (error) {
    // fflate throws at what follows the last member too, so the trailer decides whether the file is whole.
    if (error instanceof InputError) throw error.message.includes("limit") ? located("unpacked", error) : error;
  }
  let end = bytes.length;
  while (end > start && !member.endsAt(file, end)) end--;
  // The shortest member has 20 bytes. A 0x1f after the trailer begins one that is cut short.
  if (end < start + 20 || bytes[end] === 0x1f) throw cutShortError();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
