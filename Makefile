# Build tags for the tests, and the packages to lint:
#   make test TAGS=shared
#   make lint PKGS=./dispatch/...
TAGS ?=
PKGS ?= ./...

# The race detector slows the search tenfold, so it runs only where there is concurrency:
# in these packages, and in the solver's tests of threads.
CONCURRENT := /(road|roadmap|host|plugin|inference)(/|$$)
GO_TEST    := go test -tags '$(TAGS)' $(TESTFLAGS)

.PHONY: build runtime run test lint lint-js generate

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
	$(GO_TEST) -race -run 'Threads|Cancel' ./capacitated || status=1; \
	exit $$status

lint:
	go tool -modfile=tools/go.mod golangci-lint run $(PKGS)

# The tools are installed beside a copy, to keep node_modules out of the tree.
JS_HOME := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/tandem/lint-js

lint-js:
	mkdir -p '$(JS_HOME)'
	cp internal/valhallatest/server/* '$(JS_HOME)'
	cd '$(JS_HOME)' && npm install --ignore-scripts --no-audit --no-fund && \
	node_modules/.bin/eslint server.js && \
	node_modules/.bin/tsc --noEmit --allowJs --checkJs --strict --skipLibCheck --module nodenext --types node server.js

generate:
	go generate ./...
