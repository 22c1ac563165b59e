// Package pb is the Go code generated from the plugin's .proto file.
package pb

//go:generate go run -C ../protogen . ../../proto tandem/plugin/v1/router.proto ../pb
