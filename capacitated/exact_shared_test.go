//go:build shared

package capacitated_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/tandem-dispatch/tandem/internal/format"
)

func TestExactPlansOfThePapersTours(t *testing.T) {
	for _, suite := range []string{"paper-11", "paper-21"} {
		read := func(name string) []byte {
			content, err := os.ReadFile(filepath.Join("..", "..", "shared", "data", suite, name))
			if err != nil {
				t.Fatal(err)
			}
			return content
		}
		rows, err := csv.NewReader(bytes.NewReader(read("best.csv"))).ReadAll()
		if err != nil || len(rows) < 2 {
			t.Fatalf("%s has %d rows: %v", suite, len(rows), err)
		}
		for _, row := range rows[1:] {
			file, err := format.ReadProblem(read(row[0]), format.TableOptions{})
			if err != nil {
				t.Fatal(err)
			}
			plan := prove(t, file.Problem)
			if cost := strconv.FormatFloat(plan.Summary.Cost, 'f', -1, 64); !isExact(plan) || len(plan.Unassigned) > 0 || cost != row[2] {
				t.Errorf("%s: got %+v by %s, want a cost of %s", row[0], plan.Summary, plan.Search.Policy, row[2])
			}
		}
	}
}
