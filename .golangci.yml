version: "2"

run:
  build-tags: [shared]
  allow-parallel-runners: true

formatters:
  enable: [gofumpt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/tandem-dispatch/tandem]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
  exclusions:
    presets: [std-error-handling]
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true

    # Which of our packages each folder may import. The longest matching prefix
    # decides, and a trailing $ matches one package alone. Tests may import any.
    depguard:
      rules:
        leaves:
          files:
            - ${base-path}/geo/*.go
            - ${base-path}/models/**
            - ${base-path}/capacitated/internal/partition/**
            - ${base-path}/capacitated/internal/scan/**
            - "!$test"
          list-mode: lax
          deny: &ours
            - pkg: github.com/tandem-dispatch/tandem
              desc: imports run one way; see the rules in .golangci.yml
        road:
          files: ["${base-path}/geo/road/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/geo$
        dispatch:
          files: ["${base-path}/dispatch/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/dispatch/
            - github.com/tandem-dispatch/tandem/geo
        metric:
          files: ["${base-path}/capacitated/internal/metric/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/capacitated/internal/scan
            - github.com/tandem-dispatch/tandem/geo
        tour:
          files: ["${base-path}/capacitated/internal/tour/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/capacitated/internal/metric
            - github.com/tandem-dispatch/tandem/capacitated/internal/scan
        fleet:
          files: ["${base-path}/capacitated/internal/fleet/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/capacitated/internal/partition
            - github.com/tandem-dispatch/tandem/capacitated/internal/scan
            - github.com/tandem-dispatch/tandem/capacitated/internal/tour
        capacitated:
          files: ["${base-path}/capacitated/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/capacitated/
            - github.com/tandem-dispatch/tandem/dispatch
            - github.com/tandem-dispatch/tandem/geo
        inference:
          files: ["${base-path}/inference/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/capacitated
            - github.com/tandem-dispatch/tandem/inference/
            - github.com/tandem-dispatch/tandem/internal/onnx$
            - github.com/tandem-dispatch/tandem/internal/onnxruntime
            - github.com/tandem-dispatch/tandem/models
        training:
          files: ["${base-path}/training/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/capacitated
            - github.com/tandem-dispatch/tandem/dispatch
            - github.com/tandem-dispatch/tandem/geo
            - github.com/tandem-dispatch/tandem/inference
            - github.com/tandem-dispatch/tandem/internal/atomicfile
            - github.com/tandem-dispatch/tandem/internal/onnx$
            - github.com/tandem-dispatch/tandem/internal/onnxruntime
            - github.com/tandem-dispatch/tandem/models
            - github.com/tandem-dispatch/tandem/training/
        plugin:
          files: ["${base-path}/plugin/**", "!${base-path}/plugin/router/**", "!$test"]
          list-mode: lax
          deny:
            - pkg: github.com/tandem-dispatch/tandem
              desc: the SDK knows nothing of our router
            - pkg: github.com/yalue/onnxruntime_go
              desc: the SDK builds without cgo
          allow:
            - github.com/tandem-dispatch/tandem/dispatch
            - github.com/tandem-dispatch/tandem/geo
            - github.com/tandem-dispatch/tandem/plugin/internal/
        router:
          files: ["${base-path}/plugin/router/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/capacitated
            - github.com/tandem-dispatch/tandem/dispatch
            - github.com/tandem-dispatch/tandem/geo
            - github.com/tandem-dispatch/tandem/inference
            - github.com/tandem-dispatch/tandem/models
            - github.com/tandem-dispatch/tandem/plugin
        host:
          files: ["${base-path}/host/**", "!$test"]
          list-mode: lax
          deny:
            - pkg: github.com/tandem-dispatch/tandem
              desc: the host solves only through the plugin
            - pkg: github.com/tandem-dispatch/tandem/internal/onnxruntime
              desc: models run in the plugin's process
          allow:
            - github.com/tandem-dispatch/tandem/dispatch
            - github.com/tandem-dispatch/tandem/geo
            - github.com/tandem-dispatch/tandem/host/
            - github.com/tandem-dispatch/tandem/internal/
            - github.com/tandem-dispatch/tandem/models
            - github.com/tandem-dispatch/tandem/plugin$
        internal:
          files: ["${base-path}/internal/**", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/tandem-dispatch/tandem/dispatch
            - github.com/tandem-dispatch/tandem/geo
            - github.com/tandem-dispatch/tandem/internal/
            - github.com/tandem-dispatch/tandem/plugin$
