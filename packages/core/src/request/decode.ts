function decoderFor(label: string | false | undefined): TextDecoder | undefined {
  try {
    return label ? new TextDecoder(label) : undefined;
  } catch {
    // As in a browser, an unknown label is passed over.
    return undefined;
  }
}

function declaredDecoder(bytes: Uint8Array): TextDecoder | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 1024)).replace(/<!--.*?(-->|$)/gs, "");
  // JSON may quote a meta tag, so only markup is searched.
  const label = /^\s*</.test(head) && /<(?:meta[^<>]+charset|\?xml[^<>]+encoding)\s*=\s*["']?([\w-]+)/i.exec(head)?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  return decoderFor(!/^utf-?16/i.test(`${label}`) && label);
}

/** Decodes as a browser would: by the BOM, then the header, then `<meta>` or the XML declaration, then as UTF-8. */
export function decode(bytes: Uint8Array, contentType?: string | null): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const decoder =
    decoderFor(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : mark === 0xefbb && "utf-8") ??
    decoderFor(/charset\s*=\s*["']?([\w-]+)/i.exec(contentType ?? "")?.[1]) ??
    declaredDecoder(bytes) ??
    new TextDecoder();
  // Node 20 misreads windows-1252 unless it streams; streaming would slow UTF-8 down.
  return decoder.encoding === "utf-8"
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
}
