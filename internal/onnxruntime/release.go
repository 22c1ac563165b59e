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
	// libraries is keyed by GOOS/GOARCH.
	libraries map[string]member
}

// member is a file in the archive.
type member struct {
	path string
	// sha256 tells an installed copy from a damaged one. Loading it would not: a
	// library that is cut short can crash the loader.
	sha256 string
}

var pinned = release{
	spec:   "onnxruntime-node@" + Version,
	sha256: "d7a3de2b1bba92614abc74af909cc0ba4f4dd5347735418794edeb58cfef2d22",
	libraries: map[string]member{
		"linux/amd64": {
			"package/bin/napi-v6/linux/x64/libonnxruntime.so.1",
			"f19a4da48c4c65e0cdccff82354482f657fa91a3455b66174195b94ca55b0e6f",
		},
		"linux/arm64": {
			"package/bin/napi-v6/linux/arm64/libonnxruntime.so.1",
			"152fb7d2f4f06acc5a38627fbca3e56ba2a9b984cb060d2ac500ac272afbb9ba",
		},
		"darwin/arm64": {
			"package/bin/napi-v6/darwin/arm64/libonnxruntime.1.dylib",
			"9a362365243b56da98a2ad65128a32d6f8066d1f39ce697e0fce997adf0586dc",
		},
		"windows/amd64": {
			"package/bin/napi-v6/win32/x64/onnxruntime.dll",
			"beb6e1edba0e74c132453fe4df113da2ea2b99ef8ea7dfc25696a872efd11c45",
		},
		"windows/arm64": {
			"package/bin/napi-v6/win32/arm64/onnxruntime.dll",
			"14d1cd398fa5bc8b5c61bdfba899f17b40550012ec2884955ce656a5d8a8ff77",
		},
	},
}
