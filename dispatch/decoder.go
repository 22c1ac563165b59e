package dispatch

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// decoder reads JSON strictly. Each reading method consumes exactly one value. If
// that is the wrong kind of value, it records a finding and returns zero, so that
// one pass reports every mistake. Only broken JSON ends the pass.
type decoder struct {
	in       *jsontext.Decoder
	broken   error // the first syntax error, after which nothing is read
	findings findings
	unquoted []byte // scratch for strings with escapes
}

// decode reads all of data into *into, which it leaves alone on an error.
func decode[T any](data []byte, into *T, read func(*decoder) T) error {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	// Objects catch repeated keys themselves, to carry on and to leave metadata alone.
	d := decoder{in: jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true))}
	v := read(&d)
	if d.broken != nil {
		return syntaxError(data, d.broken)
	}
	if rest := bytes.TrimLeft(data[d.in.InputOffset():], whitespace); len(rest) > 0 {
		return malformed(data[:len(data)-len(rest)], "there is more after the end of the value")
	}
	if err := d.findings.err(); err != nil {
		return err
	}
	*into = v
	return nil
}

func syntaxError(data []byte, err error) error {
	var syntax *jsontext.SyntacticError
	switch {
	case errors.Is(err, io.EOF):
		return malformed(data, "the input is empty")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return malformed(data, "the input ends too soon")
	case errors.As(err, &syntax):
		if comma, ok := trailingComma(data, int(syntax.ByteOffset)); ok {
			return malformed(data[:comma], "a trailing comma is not allowed; remove it")
		}
		return malformed(data[:syntax.ByteOffset], syntax.Err.Error())
	default:
		return malformed(data, err.Error())
	}
}

const whitespace = " \t\r\n"

// trailingComma finds the comma, if the fault at offset is one that ends a list or
// an object. The tokenizer points at either the comma or the bracket.
func trailingComma(data []byte, offset int) (comma int, ok bool) {
	comma = offset
	if !bytes.HasPrefix(data[offset:], []byte{','}) {
		comma = len(bytes.TrimRight(data[:offset], whitespace)) - 1
	}
	if comma < 0 || data[comma] != ',' {
		return 0, false
	}
	rest := bytes.TrimLeft(data[comma+1:], whitespace)
	return comma, len(rest) > 0 && (rest[0] == ']' || rest[0] == '}')
}

// malformed reports a fault that comes right after the text before.
func malformed(before []byte, cause string) error {
	line := 1 + bytes.Count(before, []byte{'\n'})
	column := 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	message := fmt.Sprintf("invalid JSON at line %d, column %d: %s", line, column, cause)
	return &InputError{Malformed: true, Findings: []Finding{{Message: message}}}
}

// failf records a finding about the key or value that was read last.
func (d *decoder) failf(format string, args ...any) { d.findings.addf(d.path(), format, args...) }

// path asks the tokenizer where it is, so that good input pays nothing for paths.
func (d *decoder) path() *path {
	if d.findings.full() { // nor does a flood of mistakes
		return nil
	}
	var at *path
	level := 0
	for step := range d.in.StackPointer().Tokens() {
		level++
		if kind, length := d.in.StackIndex(level); kind == '[' {
			at = at.item(int(length) - 1)
		} else {
			at = at.key(step)
		}
	}
	return at
}

// peek returns the kind of the next token, or 0 once the JSON is broken.
func (d *decoder) peek() jsontext.Kind {
	if d.broken != nil {
		return 0
	}
	return d.in.PeekKind()
}

// step consumes a bracket or a brace.
func (d *decoder) step() {
	if d.broken == nil {
		_, d.broken = d.in.ReadToken()
	}
}

// raw consumes any value and returns its text, which is valid until the next read.
func (d *decoder) raw() jsontext.Value {
	var v jsontext.Value
	if d.broken == nil {
		v, d.broken = d.in.ReadValue()
	}
	return v
}

// until consumes the closing bracket or brace if it is next, and otherwise reports true.
func (d *decoder) until(closing jsontext.Kind) bool {
	if d.peek() == closing {
		d.step()
		return false
	}
	return d.broken == nil
}

// open consumes the start of a list or an object, or else all of whatever is there.
func (d *decoder) open(opening jsontext.Kind, want string) bool {
	if d.peek() != opening {
		d.mismatch(d.raw(), want)
		return false
	}
	d.step()
	return true
}

var kindNames = map[jsontext.Kind]string{
	'n': "null", 't': "true", 'f': "false", '"': "a string", '0': "a number", '[': "a list", '{': "an object",
}

func (d *decoder) mismatch(got jsontext.Value, want string) {
	d.failf("must be %s, not %s", want, kindNames[got.Kind()])
}

// list reads a list, of any length, with read for each item.
func list[T any](d *decoder, read func(*decoder) T) []T {
	if !d.open('[', "a list") {
		return nil
	}
	var items []T
	for d.until(']') {
		items = append(items, read(d))
	}
	return items
}

// named reads an object whose keys are names of the caller's, with read for each value.
func named[T any](d *decoder, read func(*decoder) T) map[string]T {
	if !d.open('{', "an object") {
		return nil
	}
	var values map[string]T
	for d.until('}') {
		name := d.string()
		if _, seen := values[name]; seen {
			d.failf("is given twice")
		}
		if values == nil {
			values = map[string]T{}
		}
		values[name] = read(d)
	}
	return values
}

// pair reads a list of two items. form shows the caller what they are.
func pair[T any](d *decoder, form string, read func(*decoder) T) (first, second T) {
	if !d.open('[', form) {
		return first, second
	}
	n := 0
	for ; d.until(']'); n++ {
		first, second = second, read(d)
	}
	if n != 2 {
		d.failf("must be %s, not a list of %d", form, n)
	}
	return first, second
}

// text reads a string into bytes that are valid until the next read.
func (d *decoder) text() []byte {
	v := d.raw()
	if v.Kind() != '"' {
		d.mismatch(v, "a string")
		return nil
	}
	if bytes.IndexByte(v, '\\') < 0 {
		return v[1 : len(v)-1]
	}
	d.unquoted, d.broken = jsontext.AppendUnquote(d.unquoted[:0], v)
	return d.unquoted
}

func (d *decoder) string() string { return string(d.text()) }

func (d *decoder) bool() bool {
	v := d.raw()
	if kind := v.Kind(); kind != 't' && kind != 'f' {
		d.mismatch(v, "true or false")
	}
	return v.Kind() == 't'
}

// number returns NaN after a finding, which fails no further comparison.
func (d *decoder) number() float64 {
	v := d.raw()
	if v.Kind() != '0' {
		d.mismatch(v, "a number")
		return math.NaN()
	}
	x, ok := parseNumber(v)
	if !ok {
		d.failf("is too large")
		return math.NaN()
	}
	return x
}

// integer also takes 2.0 and 1e6, which is how some languages write whole numbers.
func (d *decoder) integer() (n int64, ok bool) {
	v := d.raw()
	if v.Kind() != '0' {
		d.mismatch(v, "a whole number")
		return 0, false
	}
	if n, err := strconv.ParseInt(string(v), 10, 64); err == nil {
		return n, true
	}
	switch x, _ := strconv.ParseFloat(string(v), 64); { // its one error comes with an infinity
	case math.Abs(x) >= 1<<53:
		d.failf("is too large")
	case x != math.Trunc(x):
		d.failf("must be a whole number, not %v", x)
	default:
		return int64(x), true
	}
	return 0, false
}

func (d *decoder) int64() int64 {
	n, _ := d.integer()
	return n
}
