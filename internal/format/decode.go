package format

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// foreign lists the files that people may bring, and that are not text to us.
var foreign = []struct{ magic, advice string }{
	{"PK\x03\x04", "xlsx workbooks and zip archives are not supported yet; save the sheet as CSV UTF-8"},
	{"\xd0\xcf\x11\xe0", "xls workbooks are not supported; save the sheet as CSV UTF-8"},
	{"\x1f\x8b", "the file is compressed with gzip; unpack it first"},
	{"\xff\xfe\x00\x00", "the file is UTF-32; save it as UTF-8"},
	{"\x00\x00\xfe\xff", "the file is UTF-32; save it as UTF-8"},
}

// decode returns data as UTF-8, without a byte-order mark and with "\n" for every
// line end, so that no reader needs to know how a file was saved.
func decode(data []byte) ([]byte, error) {
	for _, f := range foreign {
		if bytes.HasPrefix(data, []byte(f.magic)) {
			return nil, malformed("", "%s", f.advice)
		}
	}
	if order, ok := utf16Order(data); ok {
		var err error
		data, err = unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(data)
		// The decoder puts the replacement character for whatever it cannot read.
		if err != nil || bytes.ContainsRune(data, utf8.RuneError) {
			return nil, malformed("", "the file is damaged UTF-16; save it again as UTF-8")
		}
	}
	text := bytes.TrimLeft(data, "\ufeff")
	if bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, malformed("", "the file is empty")
	}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if !utf8.Valid(line) || bytes.IndexByte(line, 0) >= 0 {
			return nil, malformed(atLine(number), "this is not UTF-8 or UTF-16 text; save the file as UTF-8")
		}
	}
	return text, nil
}

// utf16Order recognises UTF-16 by its byte-order mark, or else by the zero half
// of an ASCII first character.
func utf16Order(data []byte) (order unicode.Endianness, ok bool) {
	if len(data) < 2 {
		return order, false
	}
	switch a, b := data[0], data[1]; {
	case a == 0xff && b == 0xfe, a != 0 && b == 0:
		return unicode.LittleEndian, true
	case a == 0xfe && b == 0xff, a == 0 && b != 0:
		return unicode.BigEndian, true
	}
	return order, false
}
