package render

import "testing"

func TestTextSpellsOutControls(t *testing.T) {
	for text, want := range map[string]string{
		"graça 東京 'a' \"b\" \\": "graça 東京 'a' \"b\" \\",
		"\x1b[2Jx":              `\x1b[2Jx`,
		"a\r\n\tb\x7f":          `a\r\n\tb\x7f`,
		"\u009b31m":             `\u009b31m`,
		"\x9b31m":               `\x9b31m`,
		"a\u202eb\u2028":        `a\u202eb\u2028`,
	} {
		if got := Text(text); got != want {
			t.Errorf("Text(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestLinesKeepsLineEndsAndIndents(t *testing.T) {
	if got, want := Lines("a\x1b\n\tb"), "a\\x1b\n\tb"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
