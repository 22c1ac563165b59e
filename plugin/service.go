package plugin

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
	"github.com/tandem-dispatch/tandem/plugin/internal/wire"
)

// service is a Router as gRPC sees it, inside the plugin's process.
type service struct {
	pb.UnimplementedRouterServer
	router Router
}

func (s *service) Solve(ctx context.Context, request *pb.SolveRequest) (*pb.SolveResponse, error) {
	plan, err := s.solve(ctx, request)
	if bad, ok := errors.AsType[*dispatch.InputError](err); ok {
		return &pb.SolveResponse{Result: &pb.SolveResponse_InputError{InputError: wire.EncodeInputError(bad)}}, nil
	}
	if err != nil {
		return nil, failure(err)
	}
	if plan == nil {
		return nil, failure(errNoResult)
	}
	return &pb.SolveResponse{Result: &pb.SolveResponse_Plan{Plan: wire.EncodePlan(plan)}}, nil
}

func (s *service) solve(ctx context.Context, request *pb.SolveRequest) (*dispatch.Plan, error) {
	received := arrival(ctx)
	if request.CutoffNs != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, received.Add(time.Duration(request.GetCutoffNs())))
		defer cancel()
	}
	if request.GetProblem() == nil {
		return nil, noProblem()
	}
	if err := wire.RefuseUnknown(request); err != nil {
		return nil, err
	}
	problem := wire.DecodeProblem(request.GetProblem())
	elapsed := time.Duration(request.GetElapsedNs()) + time.Since(received)
	return s.router.Solve(ctx, Request{Problem: problem, Elapsed: elapsed})
}

func (s *service) Describe(ctx context.Context, _ *pb.DescribeRequest) (*pb.DescribeResponse, error) {
	d, err := s.router.Describe(ctx)
	if bad, ok := errors.AsType[*dispatch.InputError](err); ok {
		return &pb.DescribeResponse{Result: &pb.DescribeResponse_InputError{InputError: wire.EncodeInputError(bad)}}, nil
	}
	if err != nil {
		return nil, failure(err)
	}
	description := &pb.Description{Engine: d.Engine, Model: d.Model, ModelHash: d.ModelHash}
	return &pb.DescribeResponse{Result: &pb.DescribeResponse_Description{Description: description}}, nil
}

// failure hides any gRPC status inside a router's error, or else a service that
// the router cannot reach would look like the death of the plugin itself.
func failure(err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return status.Error(codes.DeadlineExceeded, err.Error())
	}
	return status.Error(codes.Internal, err.Error())
}

// recoverPanic keeps one request's panic from failing all the others.
func recoverPanic(ctx context.Context, request any, _ *grpc.UnaryServerInfo, handle grpc.UnaryHandler) (response any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(os.Stderr, "the router panicked: %v\n%s", cause, debug.Stack())
			err = status.Errorf(codes.Internal, "panic: %v", cause)
		}
	}()
	return handle(ctx, request)
}
