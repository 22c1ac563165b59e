package vroom

import (
	"bytes"
	"errors"
	"io"

	"github.com/go-json-experiment/json/jsontext"
)

// splitter cuts a list or an object into the texts of its values, without copying them.
// A request is cut once for each level of nesting, which encoding/json makes slow.
type splitter struct {
	in     jsontext.Decoder
	buffer bytes.Buffer
}

// lenient takes what encoding/json does.
var lenient = []jsontext.Options{jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)}

// split calls each for the items of a list, or the keys and values of an object in
// turn. It reports whether the text is valid JSON of that kind.
func (s *splitter) split(text []byte, kind jsontext.Kind, each func(part []byte)) bool {
	s.buffer = *bytes.NewBuffer(text)
	s.in.Reset(&s.buffer, lenient...)
	if opening, err := s.in.ReadToken(); err != nil || opening.Kind() != kind {
		return false
	}
	for next := s.in.PeekKind(); next != ']' && next != '}'; next = s.in.PeekKind() {
		part, err := s.in.ReadValue()
		if err != nil {
			return false
		}
		end := int(s.in.InputOffset())
		each(text[end-len(part) : end : end])
	}
	_, closing := s.in.ReadToken()
	_, after := s.in.ReadToken()
	return closing == nil && errors.Is(after, io.EOF)
}

// members returns the values of an object by key, or nil if the text is not one.
func (s *splitter) members(text []byte) map[string][]byte {
	members := map[string][]byte{}
	var key []byte
	ok := s.split(text, '{', func(part []byte) {
		if key == nil {
			key = part
			return
		}
		var scratch [32]byte
		name, _ := jsontext.AppendUnquote(scratch[:0], key) // its one error is invalid UTF-8, which it replaces
		members[string(name)], key = part, nil
	})
	if !ok {
		return nil
	}
	return members
}
