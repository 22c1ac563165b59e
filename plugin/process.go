package plugin

import (
	"fmt"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"

	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

const (
	startTimeout = 30 * time.Second
	stopTimeout  = 3 * time.Second
)

// inherited is what a router needs to find its tools and ONNX Runtime. The rest of
// the host's environment may hold secrets.
var inherited = []string{"HOME", "XDG_CACHE_HOME", "LocalAppData", "TMPDIR", "PATH", "TANDEM_ONNXRUNTIME"}

// process is one run of a plugin: go-plugin cannot restart a client.
type process struct {
	router pb.RouterClient
	client *goplugin.Client
	// stop ends the process, by force if it must, and waits for it.
	stop func()
}

func startProcess(options Options) (*process, error) {
	cmd := exec.Command(options.Path, options.Args...)
	for _, name := range inherited {
		if value, ok := os.LookupEnv(name); ok {
			cmd.Env = append(cmd.Env, name+"="+value)
		}
	}
	cmd.Env = append(cmd.Env, options.Env...)

	client := goplugin.NewClient(&goplugin.ClientConfig{
		HandshakeConfig:  handshake,
		Plugins:          goplugin.PluginSet{pluginName: &binding{}},
		Cmd:              cmd,
		AllowedProtocols: []goplugin.Protocol{goplugin.ProtocolGRPC},
		AutoMTLS:         true,
		SkipHostEnv:      true,
		StartTimeout:     startTimeout,
		Logger:           hclog.NewNullLogger(),
		Stderr:           options.Stderr,
		SyncStdout:       options.Stderr,
		SyncStderr:       options.Stderr,
	})
	router, err := connect(client)
	if err != nil {
		client.Kill()
		if state := cmd.ProcessState; state != nil && state.Exited() {
			// go-plugin's own account is twenty lines of guesses.
			err = fmt.Errorf("it ended before the handshake (%s)", state)
		}
		return nil, fmt.Errorf("%w: launching %s: %w", ErrUnavailable, options.Path, err)
	}
	stop := sync.OnceFunc(func() {
		// Kill first asks nicely, and would wait for ever for a frozen process to answer.
		force := time.AfterFunc(stopTimeout, func() { _ = cmd.Process.Kill() })
		defer force.Stop()
		client.Kill()
	})
	return &process{router: router, client: client, stop: stop}, nil
}

func connect(client *goplugin.Client) (pb.RouterClient, error) {
	protocol, err := client.Client()
	if err != nil {
		return nil, err
	}
	dispensed, err := protocol.Dispense(pluginName)
	if err != nil {
		return nil, err
	}
	router, ok := dispensed.(pb.RouterClient)
	if !ok {
		return nil, fmt.Errorf("got a %T for a router", dispensed)
	}
	return router, nil
}
