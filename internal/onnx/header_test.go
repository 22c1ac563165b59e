package onnx

import (
	"bytes"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func example() *File {
	weight := Port{Name: "weight", Type: Float32, Shape: Shape{1}}
	return &File{
		Inputs:     []Port{{Name: "x", Type: Float32, Shape: Shape{1, Symbolic, 300}}, weight},
		Outputs:    []Port{{Name: "y", Type: Float64, Shape: Shape{2}}},
		Constants:  []Constant{{Port: weight, Data: make([]byte, 4)}},
		Nodes:      []Node{{Op: "Mul", Inputs: []string{"x", "weight"}, Output: "y"}},
		Properties: map[string]string{"a": "1", "b": "", "c": "3"},
	}
}

func TestHeaderSurvivesEncoding(t *testing.T) {
	file := example()
	got, err := ReadHeader(file.Encode())
	if err != nil {
		t.Fatal(err)
	}
	// The weight is listed as an input, but need not be fed.
	want := Header{Inputs: file.Inputs[:1], Outputs: file.Outputs, Properties: file.Properties}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEncodingIsRepeatable(t *testing.T) {
	first := example().Encode()
	for range 20 {
		if !bytes.Equal(first, example().Encode()) {
			t.Fatal("equal files have different bytes")
		}
	}
}

func TestFileThatIsCutShortNeverReadsAsWhole(t *testing.T) {
	file := example().Encode()
	whole, _ := ReadHeader(file)
	for length := range file {
		if header, err := ReadHeader(file[:length]); err == nil && cmp.Equal(header, whole) {
			t.Errorf("the first %d of %d bytes read as the whole", length, len(file))
		}
	}
}
