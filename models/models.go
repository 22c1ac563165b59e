// Package models holds the model that Tandem ships, and the metadata that every
// model carries.
package models

import _ "embed" // For the model.

//go:embed default.onnx
var defaultModel string

// Default returns a copy of the ONNX file of the default model.
func Default() []byte { return []byte(defaultModel) }
