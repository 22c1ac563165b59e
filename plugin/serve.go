package plugin

import (
	"errors"
	"math"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
)

// Serve offers router to the host that launched this process. It returns when the
// host lets go or dies, and the program should then exit. Nothing may be written
// to standard output before the call, as that carries the handshake.
func Serve(router Router) error {
	if os.Getenv(handshake.MagicCookieKey) != handshake.MagicCookieValue {
		return errors.New("this is a router plugin, to be launched by a host such as `tandem serve`")
	}

	// A service manager signals the host and the plugin together, and the host
	// needs the plugin to finish its requests. go-plugin does the same for SIGINT.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGTERM)

	host, started := os.Getppid(), false
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: handshake,
		Plugins:         goplugin.PluginSet{pluginName: &binding{router: router}},
		Logger:          hclog.New(&hclog.LoggerOptions{Name: "plugin", Level: hclog.Warn}),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			server := newServer(options...)
			go func() {
				awaitExit(host)
				server.Stop()
			}()
			started = true
			return server
		},
	})
	if !started {
		return errors.New("the plugin could not listen for its host")
	}
	return nil
}

func newServer(options ...grpc.ServerOption) *grpc.Server {
	return grpc.NewServer(append(options,
		grpc.MaxRecvMsgSize(math.MaxInt32), // one 1,024-square matrix exceeds the default
		grpc.InTapHandle(stampArrival),
		grpc.UnaryInterceptor(recoverPanic),
	)...)
}

// awaitExit returns when the parent process has ended, which go-plugin does not notice.
func awaitExit(parent int) {
	if runtime.GOOS == "windows" { // where an orphan keeps its parent's id
		if process, err := os.FindProcess(parent); err == nil {
			if _, err := process.Wait(); err == nil {
				return
			}
		}
	}
	for os.Getppid() == parent {
		time.Sleep(200 * time.Millisecond)
	}
}
