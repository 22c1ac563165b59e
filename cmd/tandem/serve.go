package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	redislog "github.com/redis/go-redis/v9/logging"
	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/host"
	"github.com/tandem-dispatch/tandem/plugin"
)

// warmUpTimeout is how long a plugin may take to load its model.
const warmUpTimeout = time.Minute

type serveFlags struct {
	listen, data, redis, plugin, model string
	roads                              roadFlags
	vroom                              host.VROOM
}

func newServeCommand() *cobra.Command {
	var flags serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Answer problems over HTTP",
		Long: `Answer problems over HTTP: POST one to /v1/solve. The search runs in a plugin
process, and a repeated problem is answered from the cache. See docs/server.md.`,
		Example: `  tandem serve
  curl --json @examples/lisbon.json http://127.0.0.1:8080/v1/solve`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := flags.roads.open(cmd); err != nil {
				return err
			}
			return flags.serve(cmd.Context(), cmd.ErrOrStderr())
		},
	}
	f := cmd.Flags()
	f.StringVar(&flags.listen, "listen", "127.0.0.1:8080", "listen on this `ADDRESS`; port 0 picks a free one")
	f.StringVar(&flags.data, "data", "", "create this `DIR` for the host's state; nothing is stored there yet, as plans are cached in memory or Redis only")
	f.StringVar(&flags.redis, "redis", "", "cache plans in the Redis at this `URL`, such as redis://localhost:6379, not in memory")
	f.StringVar(&flags.plugin, "plugin", "", "run the router at this `PATH`, with the argument \"plugin\" (default: this executable)")
	f.StringVar(&flags.model, "model", "", "use the ONNX model in this `FILE`, not the embedded one")
	flags.roads.addFlags(cmd)
	addVROOMFlags(cmd, &flags.vroom)
	return cmd
}

func (f serveFlags) serve(ctx context.Context, stderr io.Writer) error {
	logger := slog.New(slog.NewTextHandler(stderr, nil))
	// The host logs Redis's failures itself. go-redis's logger is the whole
	// process's, so it is not the host's to turn off.
	redislog.Disable()
	if err := prepareDataDir(f.data); err != nil {
		return badInput("--data", "%v", err)
	}
	options, err := f.pluginOptions(stderr)
	if err != nil {
		return err
	}
	address, err := net.ResolveTCPAddr("tcp", f.listen)
	if err != nil || f.listen == "" {
		return badInput("--listen", "%q is not an address such as 127.0.0.1:8080", f.listen)
	}

	router, err := plugin.Launch(options)
	if err != nil {
		return err
	}
	defer router.Close()
	if err := f.warmUp(ctx, router, logger); err != nil {
		return err
	}

	listener, err := net.ListenTCP("tcp", address)
	if err != nil {
		return err
	}
	roads := f.roads.opened
	return host.Serve(ctx, listener, host.Config{
		Router: router, RedisURL: f.redis, Logger: logger, VROOM: f.vroom,
		Roads: roads.Services, RoadFallback: roads.Fallback, MaxRoadPlaces: roads.MaxPlaces,
	})
}

func (f serveFlags) pluginOptions(stderr io.Writer) (plugin.Options, error) {
	options := plugin.Options{Args: []string{"plugin"}, Stderr: stderr}
	var err error
	if f.plugin == "" {
		if options.Path, err = os.Executable(); err != nil {
			return options, fmt.Errorf("finding this executable: %w", err)
		}
	} else if options.Path, err = exec.LookPath(f.plugin); err != nil {
		return options, badInput("--plugin", "%v", err)
	}
	if f.model != "" {
		// Checked here because a plugin that cannot start has only an exit status to give.
		if _, err := os.ReadFile(f.model); err != nil {
			return options, badInput("--model", "%v", err)
		}
		options.Args = append(options.Args, "--model", f.model)
	}
	return options, nil
}

// warmUp has the router load its model, so that a bad one stops the host from starting.
func (f serveFlags) warmUp(ctx context.Context, router plugin.Router, logger *slog.Logger) error {
	ctx, cancel := context.WithTimeout(ctx, warmUpTimeout)
	defer cancel()
	d, err := router.Describe(ctx)
	if err != nil {
		return err
	}
	if f.model != "" && d.Model != filepath.Base(f.model) {
		return badInput("--model", "the plugin did not take %s: its model is %q", f.model, d.Model)
	}
	logger.Info("the router is ready", "engine", d.Engine, "model", d.Model, "model_hash", d.ModelHash)
	if d.Model == "" && f.plugin == "" {
		logger.Warn("planning with the adaptive policy: run `tandem runtime install` and restart to use the model")
	}
	return nil
}

// prepareDataDir creates dir, if one is named, and proves that it can be written.
func prepareDataDir(dir string) error {
	if dir == "" {
		return nil
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	probe, err := os.CreateTemp(dir, ".probe")
	if err != nil {
		return err
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}
