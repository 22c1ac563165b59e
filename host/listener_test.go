package host_test

import (
	"net"
	"os"
	"syscall"
	"testing"

	"github.com/tandem-dispatch/tandem/host"
)

// exhausted is a listener that has no descriptor for its first connection.
type exhausted struct {
	net.Listener
	failed bool
}

func (l *exhausted) Accept() (net.Conn, error) {
	if !l.failed {
		l.failed = true
		return nil, &net.OpError{Op: "accept", Net: "tcp", Err: os.NewSyscallError("accept", syscall.EMFILE)}
	}
	return l.Listener.Accept()
}

func TestHostOutlastsAShortageOfDescriptors(t *testing.T) {
	startOn(t, &exhausted{Listener: listen(t)}, host.Config{}).post(problem("")).plan(t)
}
