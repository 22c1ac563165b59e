package format

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestEveryFormatReadsHoweverItWasSaved(t *testing.T) {
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) func(string) string {
		return func(s string) string {
			s, err := unicode.UTF16(order, bom).NewEncoder().String(s)
			if err != nil {
				t.Fatal(err)
			}
			return s
		}
	}
	saves := map[string]func(string) string{
		"BOM":              func(s string) string { return "\ufeff" + s },
		"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
		"CR":               strings.NewReplacer("\n", "\r").Replace,
		"blank lines":      strings.NewReplacer("\n", "\n\n").Replace,
		"no last line end": strings.TrimSpace,
		"UTF-16LE":         utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":         utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, no BOM": utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, no BOM": utf16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	for _, name := range problemFiles {
		text := sample(t, name)
		want := mustRead(t, text, TableOptions{})
		for how, save := range saves {
			t.Run(name+"/"+how, func(t *testing.T) {
				wantEqual(t, mustRead(t, save(text), TableOptions{}), want)
			})
		}
	}
}

func TestDecodeNeverGuesses(t *testing.T) {
	for text, want := range map[string]string{
		"id\ngra\xe7a\n":            "line 2: this is not UTF-8",
		"id\n\n1\x002":              "line 3: this is not UTF-8",
		"\xff\xfei\x00d":            "damaged UTF-16",
		"\xff\xfe\x00\xd8i\x00":     "damaged UTF-16",
		"\xff\xfe\x00\x00i\x00\x00": "UTF-32",
	} {
		_, err := decode([]byte(text))
		wantInputError(t, err, want)
	}
}
