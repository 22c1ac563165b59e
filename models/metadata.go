package models

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
)

// FormatVersion is the version of a model's inputs, outputs and metadata.
const FormatVersion = 1

// The keys of the metadata among an ONNX file's metadata_props.
const (
	formatVersionKey  = "tandem.format_version"
	featureVersionKey = "tandem.feature_version"
	actionsKey        = "tandem.actions"
	commandKey        = "tandem.command"
	seedKey           = "tandem.seed"
)

// Metadata is what a model says about itself, inside its ONNX file.
type Metadata struct {
	FormatVersion int
	// FeatureVersion is the layout of the observations that it was trained on.
	FeatureVersion int
	// Actions says what each logit stands for, so that a model outlives changes
	// to the standard actions.
	Actions []Action
	// Command and Seed made the model. Both are optional.
	Command string
	Seed    int64
}

// Action is an operator with its settings.
type Action struct {
	Operator    string  `json:"operator"`
	Strength    int     `json:"strength"`
	Temperature float64 `json:"temperature"`
}

// Properties returns the metadata as an ONNX file's metadata_props.
func (m Metadata) Properties() (map[string]string, error) {
	actions, err := json.Marshal(m.Actions)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", actionsKey, err)
	}
	return map[string]string{
		formatVersionKey:  strconv.Itoa(m.FormatVersion),
		featureVersionKey: strconv.Itoa(m.FeatureVersion),
		actionsKey:        string(actions),
		commandKey:        m.Command,
		seedKey:           strconv.FormatInt(m.Seed, 10),
	}, nil
}

// ParseMetadata is the inverse of [Metadata.Properties]. It refuses a format
// version that it does not know.
func ParseMetadata(properties map[string]string) (Metadata, error) {
	m := Metadata{Command: properties[commandKey]}
	if err := parse(properties, formatVersionKey, "a whole number", &m.FormatVersion); err != nil {
		return Metadata{}, fmt.Errorf("not a Tandem model: %w", err)
	}
	if m.FormatVersion != FormatVersion {
		return Metadata{}, fmt.Errorf("the model has format version %d, but this Tandem reads version %d",
			m.FormatVersion, FormatVersion)
	}
	err := errors.Join(
		parse(properties, featureVersionKey, "a whole number", &m.FeatureVersion),
		parse(properties, actionsKey, `a JSON list of {"operator", "strength", "temperature"}`, &m.Actions),
	)
	if _, ok := properties[seedKey]; ok {
		err = errors.Join(err, parse(properties, seedKey, "a whole number", &m.Seed))
	}
	if err != nil {
		return Metadata{}, err
	}
	return m, nil
}

func parse[T int | int64 | []Action](properties map[string]string, key, want string, into *T) error {
	text, ok := properties[key]
	if !ok {
		return fmt.Errorf("the metadata has no %s", key)
	}
	if err := json.Unmarshal([]byte(text), into); err != nil {
		return fmt.Errorf("%s must be %s: %w", key, want, err)
	}
	return nil
}
