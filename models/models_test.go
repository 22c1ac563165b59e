package models_test

import (
	"os"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/internal/onnx"
	"github.com/tandem-dispatch/tandem/models"
)

func TestCardGivesTheCommandThatMadeTheDefault(t *testing.T) {
	header, err := onnx.ReadHeader(models.Default())
	if err != nil {
		t.Fatal(err)
	}
	metadata, err := models.ParseMetadata(header.Properties)
	if err != nil {
		t.Fatal(err)
	}
	card, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	command := strings.Replace(metadata.Command, "model.onnx", "models/default.onnx", 1)
	if command == "" || !strings.Contains(string(card), command) {
		t.Errorf("README.md lacks the command %q", command)
	}
}
