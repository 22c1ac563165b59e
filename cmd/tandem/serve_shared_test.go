//go:build unix && shared

package main_test

import (
	"bytes"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/internal/format"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
)

func TestServePlansRealTaxiTrips(t *testing.T) {
	runtimetest.Need(t)
	const trips = 150
	table, err := os.ReadFile("../../../shared/data/rides/nyc_20k.csv")
	if err != nil {
		t.Fatal(err)
	}
	head := bytes.Join(slices.Collect(bytes.Lines(table))[:1+trips], nil)
	file, err := format.ReadProblem(head, format.TableOptions{Vehicles: 50, Capacity: 6, MaxWait: new(10 * time.Minute)})
	if err != nil {
		t.Fatal(err)
	}
	if n := len(file.Problem.Rides); n != trips {
		t.Fatalf("read %d trips", n)
	}
	file.Problem.Options.Iterations = 50_000

	plan := buildExecutable(t).solveOnTwoHosts(t, file.Problem)
	if s := plan.Search; s.Policy != "onnx" || s.Decisions == 0 || s.Operators["N3-cross"].Calls == 0 {
		t.Errorf("search = %+v", s)
	}
	if len(plan.Routes) < 2 {
		t.Errorf("the plan has %d routes", len(plan.Routes))
	}
}
