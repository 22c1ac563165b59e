# Build tags for the tests, and the packages to lint:
#   make test TAGS=shared
#   make lint PKGS=./dispatch/...
TAGS ?=
PKGS ?= ./...

# The race detector slows the search tenfold, so it runs only where there is concurrency.
CONCURRENT := /(host|plugin|inference|capacitated)(/|$$)
GO_TEST    := go test -tags '$(TAGS)' $(TESTFLAGS)

.PHONY: build runtime run test lint generate

build:
	go build -o bin/tandem ./cmd/tandem

runtime: build
	bin/tandem runtime install

run: runtime
	bin/tandem solve examples/lisbon.json

test: runtime
	@status=0; \
	$(GO_TEST) $$(go list ./... | grep -Ev '$(CONCURRENT)') || status=1; \
	$(GO_TEST) -race $$(go list ./... | grep -E '$(CONCURRENT)') || status=1; \
	exit $$status

lint:
	go tool -modfile=tools/go.mod golangci-lint run $(PKGS)

generate:
	go generate ./...
