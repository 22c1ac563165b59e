package plugin_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strconv"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/peer"
	"google.golang.org/grpc/status"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin"
)

// roleVariable makes the test binary act as a plugin or a host, so that the tests
// cross real process boundaries.
const roleVariable = "TANDEM_TEST_ROLE"

func TestMain(m *testing.M) {
	switch os.Getenv(roleVariable) {
	case "plugin":
		if err := plugin.Serve(puppet{}); err != nil {
			log.Fatal(err)
		}
	case "host":
		actAsHost()
	case "broken":
		log.Fatal("no licence for this router")
	default:
		m.Run()
	}
}

func as(role string) plugin.Options {
	// The race detector would hold up every exit for a second.
	return plugin.Options{Path: os.Args[0], Env: []string{roleVariable + "=" + role, "GORACE=atexit_sleep_ms=0"}}
}

// actAsHost launches a plugin, prints its process id and waits to be killed.
func actAsHost() {
	client, err := plugin.Launch(as("plugin"))
	if err != nil {
		log.Fatal(err)
	}
	description, err := client.Describe(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(description.Engine)
	_, _ = io.Copy(io.Discard, os.Stdin)
}

var refusal = &dispatch.InputError{Malformed: true, Findings: []dispatch.Finding{
	{Path: "rides[3].pickup", Message: "is missing"},
	{Message: "and more"},
}}

// puppet is a router that takes options.policy as an order. Its engine is its process id.
type puppet struct{}

func (puppet) Describe(context.Context) (plugin.Description, error) {
	return plugin.Description{Engine: strconv.Itoa(os.Getpid()), Model: "strings", ModelHash: "c0ffee"}, nil
}

func (puppet) Solve(ctx context.Context, request plugin.Request) (*dispatch.Plan, error) {
	plan := &dispatch.Plan{Search: dispatch.Search{ElapsedMS: request.Elapsed.Milliseconds()}}
	say := func(message string) { plan.Warnings = append(plan.Warnings, dispatch.Finding{Message: message}) }
	switch request.Problem.Options.Policy {
	case "refuse":
		return nil, fmt.Errorf("wrapped: %w", refusal)
	case "fail":
		return nil, errors.New("out of ideas")
	case "lose a service":
		return nil, status.Error(codes.Unavailable, "no road service")
	case "return nothing":
		return nil, nil
	case "panic":
		panic("lost the map")
	case "die":
		os.Exit(3)
	case "wait":
		fmt.Fprintln(os.Stderr, "waiting")
		<-ctx.Done()
		fmt.Fprintln(os.Stderr, "stopped")
		say("cut short")
	case "environment":
		for _, pair := range os.Environ() {
			say(pair)
		}
	case "identify":
		caller, _ := peer.FromContext(ctx)
		if info, ok := caller.AuthInfo.(credentials.TLSInfo); ok && len(info.State.VerifiedChains) > 0 {
			say("verified")
		}
	case "echo matrix":
		for _, row := range request.Problem.Travel.Durations {
			plan.Routes = append(plan.Routes, dispatch.Route{Stops: []dispatch.PlannedStop{{Load: row}}})
		}
	}
	return plan, nil
}
