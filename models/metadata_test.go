package models

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var example = Metadata{
	FormatVersion: FormatVersion, FeatureVersion: 3, Command: "tandem train", Seed: -1<<63 + 1,
	Actions: []Action{{Operator: "strings", Strength: 6, Temperature: 0.5}},
}

func TestMetadataSurvivesAsProperties(t *testing.T) {
	properties, err := example.Properties()
	if err != nil {
		t.Fatal(err)
	}
	got, err := ParseMetadata(properties)
	if diff := cmp.Diff(example, got); diff != "" || err != nil {
		t.Error(diff, err)
	}

	delete(properties, commandKey)
	delete(properties, seedKey)
	if _, err := ParseMetadata(properties); err != nil {
		t.Errorf("the command and the seed are optional, but: %v", err)
	}
}

func TestBadPropertyIsNamed(t *testing.T) {
	for _, key := range []string{formatVersionKey, featureVersionKey, actionsKey, seedKey} {
		properties, _ := example.Properties()
		properties[key] = "1.5"
		if _, err := ParseMetadata(properties); err == nil || !strings.Contains(err.Error(), key) {
			t.Errorf("%s: got %v", key, err)
		}
	}
}
