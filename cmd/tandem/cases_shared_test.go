//go:build shared

package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// outcome is what the command made of a case.
type outcome struct {
	*testing.T
	status int
	stderr string
	plan   *dispatch.Plan
}

// cases holds the right outcome of each file. In an order, +a is the pickup of
// ride a and -a its drop-off.
var cases = map[string]func(o outcome){
	"ride-time.json": func(o outcome) { o.serves(1200) },
	"groups.json":    func(o outcome) { o.serves(1200) },
	"one-place.json": func(o outcome) { o.serves(0) },
	"aboard.json": func(o outcome) {
		o.serves(1000)
		o.drives("van: -a")
	},
	"aboard-late.json": func(o outcome) {
		o.drives("van: -a")
		if late := o.stop(dispatch.Dropoff).LateSeconds; late != 600 {
			o.Errorf("late by %g, want 600", late)
		}
	},
	"aboard-full.json": func(o outcome) {
		o.serves(1000)
		o.drives("van: -a +b -b")
	},
	"accepted.json": func(o outcome) {
		o.serves(1000)
		o.drives("van: +a -a")
	},
	"locked-pickups.json": func(o outcome) {
		o.serves(600)
		o.drives("van: +b +a -a -b")
	},
	"stale-route.json": func(o outcome) {
		o.serves(600)
		o.drives("van: +b -b +a -a")
	},
	"reasons.json": func(o outcome) {
		o.drives("van: +fine -fine")
		o.leaves("big: capacity", "ramp: skills", "soon: time_window")
	},
	"island.json": func(o outcome) {
		o.costs(100)
		o.leaves("b: unreachable")
	},
	"misspelt-key.json": func(o outcome) {
		o.exits(exitBadInput)
		o.says(`"time_window"`, `"window"`)
	},
	"year-2093.json": func(o outcome) {
		o.starts(dispatch.Pickup, "2093-05-01T09:05:00Z")
		o.starts(dispatch.Dropoff, "2093-05-01T09:10:00Z")
	},
	"swapped-axes.json": func(o outcome) {
		o.exits(exitOK)
		o.says("warning:", "odd", "latitude", "longitude", "swapped")
	},
	"date-line.json": func(o outcome) {
		o.leaves()
		if metres := o.plan.Summary.Distance; math.Abs(metres-4150) > 25 || o.stderr != "" {
			o.Errorf("got %g m and warnings %q, want about 4150 m and none", metres, o.stderr)
		}
	},
}

func TestCases(t *testing.T) {
	paths := must(filepath.Glob(filepath.Join("..", "..", "..", "shared", "cases", "*.json")))
	if len(paths) != len(cases) {
		t.Errorf("found %d files for %d outcomes", len(paths), len(cases))
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			judge, ok := cases[filepath.Base(path)]
			if !ok {
				t.Fatal("the file has no outcome")
			}
			judge(solveCase(t, path))
		})
	}
}

// solveCase runs the command, which [TestMain] has put on the path, and has it check its own plan.
func solveCase(t *testing.T, path string) outcome {
	var stdout, stderr bytes.Buffer
	solve := exec.CommandContext(t.Context(), "tandem", "solve", "-", "--output", "json")
	// On standard input, the file's name cannot pass for a word of the message.
	solve.Stdin, solve.Stdout, solve.Stderr = bytes.NewReader(must(os.ReadFile(path))), &stdout, &stderr
	if err := solve.Run(); err != nil {
		return outcome{T: t, status: solve.ProcessState.ExitCode(), stderr: stderr.String()}
	}
	plan := must(dispatch.ParsePlan(stdout.Bytes()))
	check := exec.CommandContext(t.Context(), "tandem", "check", path, "-")
	check.Stdin = &stdout
	if report, err := check.CombinedOutput(); err != nil {
		t.Errorf("check: %v\n%s", err, report)
	}
	return outcome{T: t, stderr: stderr.String(), plan: plan}
}

func (o outcome) exits(status int) {
	if o.status != status {
		o.Fatalf("exit status %d, want %d\n%s", o.status, status, o.stderr)
	}
}

func (o outcome) says(words ...string) {
	for _, word := range words {
		if !strings.Contains(o.stderr, word) {
			o.Errorf("no %s in %q", word, o.stderr)
		}
	}
}

// serves wants every ride served, at a cost.
func (o outcome) serves(cost float64) {
	o.leaves()
	o.costs(cost)
}

func (o outcome) costs(cost float64) {
	o.exits(exitOK)
	if got := o.plan.Summary.Cost; math.Abs(got-cost) > 1e-6 {
		o.Errorf("cost %g, want %g", got, cost)
	}
}

// leaves wants these rides unassigned, each with its reason, and no others.
func (o outcome) leaves(want ...string) {
	o.exits(exitOK)
	var got []string
	for _, u := range o.plan.Unassigned {
		got = append(got, fmt.Sprintf("%s: %s", u.Ride, u.Reason))
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		o.Errorf("unassigned %q, want %q", got, want)
	}
}

// drives wants these routes, each a vehicle and its order, and no others.
func (o outcome) drives(want ...string) {
	o.exits(exitOK)
	signs := map[dispatch.StopType]string{dispatch.Pickup: "+", dispatch.Dropoff: "-"}
	var got []string
	for _, route := range o.plan.Routes {
		words := []string{route.Vehicle + ":"}
		for _, stop := range route.Stops {
			if stop.Ride != "" {
				words = append(words, signs[stop.Type]+stop.Ride)
			}
		}
		got = append(got, strings.Join(words, " "))
	}
	if !slices.Equal(got, want) {
		o.Errorf("routes %q, want %q", got, want)
	}
}

func (o outcome) starts(kind dispatch.StopType, want string) {
	if date, _ := o.stop(kind).Start.Date(); date.Format(time.RFC3339Nano) != want {
		o.Errorf("the %s starts at %v, want %s", kind, date, want)
	}
}

// stop returns the plan's first stop of a type.
func (o outcome) stop(kind dispatch.StopType) dispatch.PlannedStop {
	o.exits(exitOK)
	for _, route := range o.plan.Routes {
		for _, stop := range route.Stops {
			if stop.Type == kind {
				return stop
			}
		}
	}
	o.Fatalf("the plan has no %s", kind)
	return dispatch.PlannedStop{}
}
