package format

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// problemFiles has a file in testdata for each format.
var problemFiles = []string{"problem.json", "plane.tsp", "matrix.tsp", "tour.pdt", "lilim.txt", "city.txt", "darp.txt", "rides.csv"}

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// edited returns a sample with one change.
func edited(t *testing.T, name, from, to string) string {
	t.Helper()
	text := sample(t, name)
	if !strings.Contains(text, from) {
		t.Fatalf("%s has no %q", name, from)
	}
	return strings.Replace(text, from, to, 1)
}

func mustRead(t *testing.T, text string, options TableOptions) File {
	t.Helper()
	file, err := ReadProblem([]byte(text), options)
	if err != nil {
		t.Fatal(err)
	}
	if err := file.Problem.Validate(); err != nil {
		t.Fatalf("the problem was read, but is not valid: %v", err)
	}
	return file
}

func wantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateComparable(geo.Location{}, dispatch.Time{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func wantInputError(t *testing.T, err error, want string) {
	t.Helper()
	if bad := new(dispatch.InputError); !errors.As(err, &bad) || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v\nwant an InputError with %q", err, want)
	}
}

func TestOtherFormatsAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		`{"vehicles": [], "rides": [], "jobs": []}`: "jobs",
		"PK\x03\x04":    "xlsx",
		"\x1f\x8b\x08":  "gzip",
		"\n\nDear Sir,": `line 3: no known format starts with "Dear Sir,"`,
		"\ufeff \r\n\t": "the file is empty",
	} {
		_, err := ReadProblem([]byte(text), TableOptions{})
		wantInputError(t, err, want)
	}
}

func TestTableOptionsNeedATable(t *testing.T) {
	for flag, options := range map[string]TableOptions{
		"--vehicles": {Vehicles: 2},
		"--capacity": {Capacity: 2},
		"--fleet":    {Fleet: []dispatch.Vehicle{{ID: "van"}}},
		"--max-wait": {MaxWait: new(time.Duration)},
	} {
		for _, name := range []string{"problem.json", "lilim.txt"} {
			_, err := ReadProblem([]byte(sample(t, name)), options)
			wantInputError(t, err, flag+" is for a table of rides")
		}
	}
}

func TestReadPlanRefusesATable(t *testing.T) {
	_, err := ReadPlan([]byte("Vehicle van: 1 ride\n"))
	wantInputError(t, err, "--output json")
}

func FuzzRead(f *testing.F) {
	for _, name := range append([]string{"fleet.csv"}, problemFiles...) {
		f.Add([]byte(sample(f, name)))
	}
	f.Add([]byte("\xff\xfe5\x00\n\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, problemErr := ReadProblem(data, TableOptions{})
		fleet, fleetErr := ReadFleet(data)
		if (file.Problem == nil) == (problemErr == nil) || (fleet.Vehicles == nil) == (fleetErr == nil) {
			t.Fatal("want either a result or an error")
		}
		for _, err := range []error{problemErr, fleetErr} {
			if err != nil {
				wantInputError(t, err, "")
			}
		}
		// Only JSON has paths like those of Validate, so the other readers must leave it nothing to find.
		if text, _ := decode(data); problemErr == nil && !isJSON(text) {
			if err := file.Problem.Validate(); err != nil {
				t.Errorf("the reader let through: %v", err)
			}
		}
	})
}
