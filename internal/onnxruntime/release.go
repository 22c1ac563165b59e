// Package onnxruntime installs, finds and loads the ONNX Runtime library. Every
// session is made here, so that none runs with telemetry or spinning threads.
package onnxruntime

// Version is the release of ONNX Runtime that Tandem installs.
const Version = "1.31.1"

// release is an npm package that carries the library.
type release struct {
	spec string
	// sha256 is the archive's, and so vouches for every library in it.
	sha256 string
	// libraries holds each library's path in the archive, by GOOS/GOARCH.
	libraries map[string]string
}

var pinned = release{
	spec:   "onnxruntime-node@" + Version,
	sha256: "d7a3de2b1bba92614abc74af909cc0ba4f4dd5347735418794edeb58cfef2d22",
	libraries: map[string]string{
		"linux/amd64":   "package/bin/napi-v6/linux/x64/libonnxruntime.so.1",
		"linux/arm64":   "package/bin/napi-v6/linux/arm64/libonnxruntime.so.1",
		"darwin/arm64":  "package/bin/napi-v6/darwin/arm64/libonnxruntime.1.dylib",
		"windows/amd64": "package/bin/napi-v6/win32/x64/onnxruntime.dll",
		"windows/arm64": "package/bin/napi-v6/win32/arm64/onnxruntime.dll",
	},
}
