import { inputError } from "../model/faults/errors.js";
import { asBuffer, type NamedBytes } from "./files.js";

const UTF8_MARK = Buffer.from("\uFEFF");

/** By the byte-order mark, or by the zero bytes that ASCII characters have in UTF-16. */
function utf16Order(bytes: Buffer): "le" | "be" | undefined {
  if (bytes.length < 4) return undefined;
  const mark = bytes.readUInt16BE(0);
  if (mark === 0xfffe || mark === 0xfeff) return mark === 0xfffe ? "le" : "be";
  const head = bytes.subarray(0, 400);
  const zeros = [0, 0];
  for (const [at, byte] of head.entries()) if (byte === 0) zeros[at % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) < head.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "le" : "be";
}

/** Text without a byte-order mark, with UTF-16 turned into UTF-8. Other bytes are left as they are. */
export function withoutMarks({ name, bytes }: NamedBytes): Buffer {
  let text = asBuffer(bytes);
  const order = utf16Order(text);
  if (order) {
    if (text.length % 2 === 1) throw inputError(name, "the UTF-16 text ends in mid-character: the file is truncated");
    text = Buffer.from((order === "le" ? text : Buffer.from(text).swap16()).toString("utf16le"));
  }
  while (text.subarray(0, 3).equals(UTF8_MARK)) text = text.subarray(3);
  if (text.subarray(0, 400).includes(0)) {
    throw inputError(
      name,
      order ? "is not UTF-8 or UTF-16 text. Save it as UTF-8." : "is not a text file: it holds zero bytes",
    );
  }
  return text;
}
