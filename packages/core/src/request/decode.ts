const HEADER_CHARSET = /charset\s*=\s*["']?([\w-]+)/i;
const DECLARED_CHARSET = /<(?:meta[^<>]+charset|\?xml[^<>]+encoding)\s*=\s*["']?([\w-]+)/i;
const COMMENT = /<!--.*?(-->|$)/gs;
/** A browser looks no further for a declaration. */
const HEAD_BYTES = 1024;

function decoderFor(label: string | undefined): TextDecoder | undefined {
  if (!label) return undefined;
  try {
    return new TextDecoder(label);
  } catch {
    // As in a browser, an unknown label is passed over.
    return undefined;
  }
}

function byteOrderMarkCharset([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first === 0xef && second === 0xbb) return "utf-8";
  return undefined;
}

function declaredCharset(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES)).replace(COMMENT, "");
  // JSON may quote a meta tag, so only markup is searched.
  if (!head.trimStart().startsWith("<")) return undefined;
  const label = DECLARED_CHARSET.exec(head)?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  return label && /^utf-?16/i.test(label) ? undefined : label;
}

/** Decodes as a browser would: by the BOM, then the header, then `<meta>` or the XML declaration, then as UTF-8. */
export function decode(bytes: Uint8Array, contentType?: string | null): string {
  const decoder =
    decoderFor(byteOrderMarkCharset(bytes)) ??
    decoderFor(HEADER_CHARSET.exec(contentType ?? "")?.[1]) ??
    decoderFor(declaredCharset(bytes)) ??
    new TextDecoder();
  if (decoder.encoding === "utf-8") return decoder.decode(bytes);
  // Node 20 misreads windows-1252 unless it streams; streaming would slow UTF-8 down.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
