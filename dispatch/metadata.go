package dispatch

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/go-json-experiment/json/jsontext"
)

// maxMetadataDepth keeps a plan, which echoes metadata, within what JSON readers take.
const maxMetadataDepth = 64

// validateMetadata accepts nothing at all, or one JSON value of bounded depth.
func validateMetadata(raw []byte) error {
	if len(raw) == 0 {
		return nil
	}
	repeats := jsontext.AllowDuplicateNames(true) // what the keys mean is the caller's affair
	if !jsontext.Value(raw).IsValid(repeats) {
		return errors.New("is not valid JSON")
	}
	if bytes.Count(raw, []byte{'['})+bytes.Count(raw, []byte{'{'}) <= maxMetadataDepth {
		return nil
	}
	in := jsontext.NewDecoder(bytes.NewBuffer(raw), repeats)
	for in.StackDepth() <= maxMetadataDepth {
		if _, err := in.ReadToken(); err != nil {
			return nil //nolint:nilerr // valid JSON fails only at its end
		}
	}
	return fmt.Errorf("is nested more than %d deep", maxMetadataDepth)
}
