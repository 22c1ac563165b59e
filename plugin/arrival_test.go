package plugin

import (
	"context"
	"net"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

// timekeeper is a router that notes the time that its request has spent, and has left.
type timekeeper struct{ spent, left chan time.Duration }

func (timekeeper) Describe(context.Context) (Description, error) { return Description{}, nil }

func (k timekeeper) Solve(ctx context.Context, request Request) (*dispatch.Plan, error) {
	deadline, _ := ctx.Deadline()
	k.spent <- request.Elapsed
	k.left <- time.Until(deadline)
	return &dispatch.Plan{}, nil
}

func connectTo(t *testing.T, router Router) *grpc.ClientConn {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	server := newServer()
	pb.RegisterRouterServer(server, &service{router: router})
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	conn, err := grpc.NewClient(listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	return conn
}

func TestTransferCountsAsElapsed(t *testing.T) {
	const transfer = 50 * time.Millisecond
	router := timekeeper{spent: make(chan time.Duration, 1), left: make(chan time.Duration, 1)}
	conn := connectTo(t, router)
	call, err := conn.NewStream(t.Context(), &grpc.StreamDesc{}, pb.Router_Solve_FullMethodName)
	if err != nil {
		t.Fatal(err)
	}
	// Once a later call is answered, the first one's headers have arrived.
	if _, err := pb.NewRouterClient(conn).Describe(t.Context(), &pb.DescribeRequest{}); err != nil {
		t.Fatal(err)
	}
	time.Sleep(transfer)
	if err := call.SendMsg(&pb.SolveRequest{Problem: &pb.Problem{}, CutoffNs: new(int64(time.Hour))}); err != nil {
		t.Fatal(err)
	}
	if err := call.RecvMsg(&pb.SolveResponse{}); err != nil {
		t.Fatal(err)
	}
	if spent, left := <-router.spent, <-router.left; spent < transfer || left > time.Hour-transfer {
		t.Errorf("after a transfer of %v, the router had spent %v and had %v left of an hour", transfer, spent, left)
	}
}
