import { expect, test } from "vitest";
import { decode } from "./decode.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");

test.each([
  ["a BOM over the header", Buffer.from("\ufeffé"), "text/html; charset=windows-1251", "é"],
  ["a UTF-16LE BOM", Buffer.from("\ufeffé", "utf16le"), "text/html; charset=utf-8", "é"],
  ["a UTF-16BE BOM", Buffer.from("\ufeffé", "utf16le").swap16(), "", "é"],
  [
    "the header over <meta>",
    bytes("<meta charset=utf-8>\xc0"),
    'text/html; Charset="windows-1251"',
    "<meta charset=utf-8>А",
  ],
  ["<meta charset>", bytes("<META CHARSET='shift_jis'>\x82\xa0"), "text/html", "<META CHARSET='shift_jis'>あ"],
  [
    "<meta http-equiv>",
    bytes('<meta content="text/html; charset=gbk">\xd6\xd0'),
    "",
    '<meta content="text/html; charset=gbk">中',
  ],
  [
    "the XML declaration",
    bytes('<?xml version="1.0" encoding="koi8-r"?>\xc1'),
    "text/xml",
    '<?xml version="1.0" encoding="koi8-r"?>а',
  ],
  ["ISO-8859-1 as windows-1252", bytes("\x80\x93\x94"), "text/html; charset=iso-8859-1", "€“”"],
  ["UTF-8 for an unknown label", Buffer.from("é"), "text/html; charset=otter", "é"],
  ["UTF-8 despite a commented <meta>", Buffer.from("<!-- <meta charset=gbk> -->é"), "", "<!-- <meta charset=gbk> -->é"],
  ["UTF-8 despite a <meta> quoted in JSON", Buffer.from('["<meta charset=gbk>é"]'), "", '["<meta charset=gbk>é"]'],
  ["UTF-8 where ASCII claims to be UTF-16", Buffer.from("<meta charset=utf-16>é"), "", "<meta charset=utf-16>é"],
])("reads %s", (_name, body, contentType, text) => expect(decode(body, contentType)).toBe(text));
