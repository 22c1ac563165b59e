package bench

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// inFolder moves the test to a new folder with these files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
}

// listing returns a line for each file and warning that Find gives.
func listing(t *testing.T, sources Sources) []string {
	t.Helper()
	suites, warnings, err := Find(sources)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, s := range suites {
		for _, f := range s.Files {
			line := s.Name + " " + filepath.Base(f.Path)
			if f.Best != nil {
				line += fmt.Sprint(" ", f.Best.Vehicles, f.Best.Cost)
			}
			lines = append(lines, line)
		}
	}
	for _, w := range warnings {
		lines = append(lines, w.String())
	}
	return lines
}

func TestBestAsPeopleSaveIt(t *testing.T) {
	const plain = "file,vehicles,cost\na,2,1035.5\nb,,7\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	for name, text := range map[string]string{
		"plain":      plain,
		"utf-16":     utf16,
		"excel":      "\ufeffFile;Vehicles;COST\r\na;2,00;1035,5\r\n;;\r\nb;;7",
		"tabs":       "file\tvehicles\tcost\ra\t2\t1.0355e3\rb\t\t7\r",
		"typed":      "\ncost , file, vehicles\n1035.5, ./a, 2\n\n7, b\n",
		"quoted":     "\"file\",\"vehicles\",\"cost\",\n\"a\",\"2\",\"1035,5\",\n\"b\",\"\",\"7\",\n",
		"whole path": "file,vehicles,cost\n../s/a,2,1035.5\nb,,7\n",
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"s/a": "", "s/b": "", "s/Best.CSV": text})
			if diff := cmp.Diff([]string{"s a 2 1035.5", "s b 0 7"}, listing(t, Sources{Paths: []string{"s"}})); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestBestWithAccentsAndDecimalCommas(t *testing.T) {
	inFolder(t, map[string]string{"s/\u00e3": "", "s/b": "", "s/best.csv": "file;cost\na\u0303;294,257\nb;7,5"})
	if diff := cmp.Diff([]string{"s b 0 7.5", "s \u00e3 0 294.257"}, listing(t, Sources{Paths: []string{"s"}})); diff != "" {
		t.Error(diff)
	}
}

func TestFaultyBest(t *testing.T) {
	const header = "file,vehicles,cost\n"
	for text, want := range map[string]string{
		"":                          "line 1: expected the header",
		"a,1,2\n":                   "line 1: expected the header",
		header:                      "there are no rows",
		header + "gone,1,2":         `line 2: there is no file "gone"`,
		header + ",1,2":             `line 2, column "file": the name of the file is empty`,
		header + "a,1,2\n./a,1,3":   `line 3: "./a" is already on line 2`,
		header + "a,1.5,2":          `line 2, column "vehicles": expected a whole number`,
		header + "a,0,2":            `line 2, column "vehicles": expected a whole number`,
		header + "a,1,":             `line 2, column "cost": expected a number above 0`,
		header + "a,1,0":            `column "cost": expected a number above 0`,
		header + "a,1,NaN":          `column "cost": expected a number above 0`,
		header + "a,1,1e999":        `column "cost": expected a number above 0`,
		header + `a,1,"1,035"`:      "write 1.035 or 1035",
		header + "a,1,828,94":       "line 2: the header has 3 cells, but this row has 4",
		header + "a,828.94":         "line 2: the header has 3 cells, but this row has 2",
		header + "\"a,1,2":          "line 2: extraneous or missing",
		header + "caf\xe9,1,2":      "not UTF-8",
		"title\n" + header + "a,,":  `line 3, column "cost"`,
		"file;cost\na;2.500\nb;7,5": `the point in "2.500" may mark thousands`,
		"file,cost,Cost\na,1,2":     "two cost columns",
	} {
		inFolder(t, map[string]string{"s/a": "", "s/best.csv": text})
		_, _, err := Find(Sources{Paths: []string{"s"}})
		if _, ok := errors.AsType[*dispatch.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestFind(t *testing.T) {
	inFolder(t, map[string]string{
		"x/s/a": "", "x/s/b": "", "x/s/best.csv": "file,cost\na,1\nb,2",
		"y/s/a": "", "y/s/.hidden": "", "y/s/README": "", "y/s/inner/c": "", "y/s/out.svg": "",
		"paths.csv": "file,cost,source\nx/s/a,5,us\nb,6,them", "names.csv": "file,cost\na,5",
	})
	for _, test := range []struct {
		sources Sources
		want    []string
	}{
		{Sources{Paths: []string{"x/s/b"}}, []string{"s b 0 2"}},
		{Sources{Paths: []string{"x/s/a", "x/s/best.csv", "x/s/"}}, []string{"s a 0 1", "s b 0 2"}},
		{Sources{Paths: []string{"y/s"}}, []string{
			"s a",
			"y/s/.hidden: not run, as its name is not that of a problem",
			"y/s/README: not run, as its name is not that of a problem",
			"y/s/inner: not run, as it is a folder; name it to run it",
			"y/s/out.svg: not run, as its name is not that of a problem",
		}},
		{Sources{Paths: []string{"x/s", "y/s/a"}, BestFile: "paths.csv"}, []string{
			"x/s a 0 5", "x/s b 0 6", "y/s a",
			`paths.csv: line 1: column "source" is not used`,
			"y/s/a: has no gap, as paths.csv has no row for it",
		}},
		{Sources{Paths: []string{"x/s"}, Others: []string{"x/s/b"}}, []string{"s a 0 1"}},
	} {
		if diff := cmp.Diff(test.want, listing(t, test.sources)); diff != "" {
			t.Errorf("%+v: %s", test.sources, diff)
		}
	}
	_, _, err := Find(Sources{Paths: []string{"x/s", "y/s"}, BestFile: "names.csv"})
	if err == nil || !strings.Contains(err.Error(), `"a" may be x/s/a or y/s/a`) {
		t.Errorf("a name in two suites gave %v", err)
	}
}
