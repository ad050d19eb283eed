// Writes a zip of small text files, uncompressed. It needs no back end, so work can always be saved.

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** Little-endian. @param {2 | 4} size in bytes @param {number[]} numbers */
function packed(size, ...numbers) {
  return numbers.flatMap((number) =>
    Array.from({ length: size }, (_, i) => (number >>> (8 * i)) & 255));
}

/** @param {Date} now */
function dosTimeAndDate(now) {
  return packed(2, now.getHours() << 11 | now.getMinutes() << 5 | now.getSeconds() >> 1,
    (now.getFullYear() - 1980) << 9 | (now.getMonth() + 1) << 5 | now.getDate());
}

/** @param {{name: string, text: string}[]} files */
export function zipOf(files) {
  const [VERSION, UTF8_NAMES, STORED] = [20, 0x800, 0];
  const encoder = new TextEncoder();
  const when = dosTimeAndDate(new Date());
  /** @type {Uint8Array[]} */
  const entries = [];
  /** @type {number[]} */
  const directory = [];
  let offset = 0;
  for (const file of files) {
    const [name, content] = [encoder.encode(file.name), encoder.encode(file.text)];
    const about = [...packed(2, VERSION, UTF8_NAMES, STORED), ...when,
      ...packed(4, crc32(content), content.length, content.length), ...packed(2, name.length, 0)];
    const header = Uint8Array.of(...packed(4, 0x04034b50), ...about, ...name);
    entries.push(header, content);
    directory.push(...packed(4, 0x02014b50), ...packed(2, VERSION), ...about,
      ...packed(2, 0, 0, 0), ...packed(4, 0, offset), ...name);
    offset += header.length + content.length;
  }
  const end = [...packed(4, 0x06054b50), ...packed(2, 0, 0, files.length, files.length),
    ...packed(4, directory.length, offset), ...packed(2, 0)];
  return new Blob([...entries, new Uint8Array([...directory, ...end])], { type: "application/zip" });
}
