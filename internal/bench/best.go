package bench

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// headerDepth is how many lines down the header is looked for, below any title.
const headerDepth = 10

// bestTable is a file of best known values, as it was read.
type bestTable struct {
	path             string
	rows             []bestRow
	faults, warnings findings

	// headings are in lower case, and above is the number of lines before them.
	headings []string
	above    int
	// decimalComma is true if some cost shows that commas mark decimals. That settles
	// the doubts about commas, and makes faults of those about points.
	decimalComma             bool
	commaDoubts, pointDoubts findings
}

type bestRow struct {
	line int
	file string
	best Best
}

func readBest(path string) *bestTable {
	t := &bestTable{path: path}
	text, err := readText(path)
	if err != nil {
		t.faults.add(path, "%v", cause(err))
		return t
	}
	reader := t.findHeader(text)
	for reader != nil {
		cells, err := reader.Read()
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			t.faults.add(t.place(t.above+syntax.StartLine), "%v", syntax.Err)
		}
		if err != nil {
			break
		}
		line, _ := reader.FieldPos(0)
		t.addRow(t.above+line, cells)
	}
	if t.decimalComma {
		t.faults = append(t.faults, t.pointDoubts...)
	} else {
		t.faults = append(t.faults, t.commaDoubts...)
	}
	if len(t.rows) == 0 && len(t.faults) == 0 {
		t.faults.add(path, "there are no rows below the header")
	}
	return t
}

// readText returns a file as UTF-8, with "\n" for every line end.
func readText(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	text, _, err := transform.String(unicode.BOMOverride(transform.Nop), string(data))
	if err != nil || !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		return "", errors.New("this is not UTF-8 text; save it as CSV UTF-8")
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text), nil
}

// findHeader returns a reader of the rows below the header, or nil if there is none.
func (t *bestTable) findHeader(text string) *csv.Reader {
	for ; t.above < headerDepth && text != ""; t.above++ {
		first, rest, _ := strings.Cut(text, "\n")
		if strings.Trim(first, " \t,;") != "" {
			for _, delimiter := range ",;\t|" {
				reader := csv.NewReader(strings.NewReader(text))
				reader.Comma, reader.FieldsPerRecord = delimiter, -1
				reader.TrimLeadingSpace = delimiter != '\t' // it would take an empty cell for space
				if t.readHeader(reader) {
					return reader
				}
			}
			t.warnings.add(t.place(t.above+1), "not used, as it is above the header")
		}
		text = rest
	}
	t.warnings = nil
	t.faults.add(t.place(1), "expected the header file,vehicles,cost")
	return nil
}

func (t *bestTable) readHeader(reader *csv.Reader) bool {
	t.headings, _ = reader.Read() // a line that does not parse is no header
	for i, heading := range t.headings {
		t.headings[i] = strings.ToLower(strings.TrimSpace(heading))
	}
	if !slices.Contains(t.headings, "file") || !slices.Contains(t.headings, "cost") {
		return false
	}
	for i, heading := range t.headings {
		switch known := heading == "file" || heading == "vehicles" || heading == "cost"; {
		case known && slices.Index(t.headings, heading) < i:
			t.faults.add(t.place(t.above+1), "there are two %s columns; remove or rename one", heading)
		case !known && heading != "":
			t.warnings.add(t.place(t.above+1), "column %q is not used", heading)
		}
	}
	return true
}

var (
	// wholeNumber allows a spreadsheet's "2.00", but not "2.000", which may be thousands.
	wholeNumber   = regexp.MustCompile(`^([1-9]\d{0,8})(?:[.,]00?)?$`)
	decimalNumber = regexp.MustCompile(`^\+?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`)
	// eitherWay is a number whose one mark may be for decimals or thousands.
	eitherWay = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
)

func (t *bestTable) addRow(line int, cells []string) {
	if strings.TrimSpace(strings.Join(cells, "")) == "" {
		return
	}
	// A cell too many may be the decimals of a cost, cut off by their comma.
	if len(cells) > len(t.headings) || len(cells) <= slices.Index(t.headings, "cost") {
		t.faults.add(t.place(line), "the header has %d cells, but this row has %d", len(t.headings), len(cells))
		return
	}
	cell := func(heading string) (text, place string) {
		if i := slices.Index(t.headings, heading); 0 <= i && i < len(cells) {
			text = strings.TrimSpace(cells[i])
		}
		return text, fmt.Sprintf("%s, column %q", t.place(line), heading)
	}
	row := bestRow{line: line}

	text, place := cell("vehicles")
	if match := wholeNumber.FindStringSubmatch(text); match != nil {
		row.best.Vehicles, _ = strconv.Atoi(match[1])
	} else if text != "" {
		t.faults.add(place, "expected a whole number from 1 up, or nothing, found %q", text)
	}
	row.best.Cost = t.cost(cell("cost"))
	if row.file, place = cell("file"); row.file == "" {
		t.faults.add(place, "the name of the file is empty")
		return
	}
	t.rows = append(t.rows, row)
}

func (t *bestTable) cost(text, place string) float64 {
	withPoint := strings.Replace(text, ",", ".", 1)
	cost, err := strconv.ParseFloat(withPoint, 64)
	switch {
	case err != nil || !decimalNumber.MatchString(text) || cost <= 0:
		t.faults.add(place, "expected a number above 0, with no unit or mark for thousands, found %q", text)
	case eitherWay.MatchString(text) && text == withPoint:
		t.pointDoubts.add(place, "the point in %q may mark thousands, as other costs have decimal commas; remove it or make it a comma", text)
	case eitherWay.MatchString(text):
		t.commaDoubts.add(place, "the comma in %q may mark decimals or thousands; write %s or %s", text, withPoint, strings.Replace(text, ",", "", 1))
	case text != withPoint:
		t.decimalComma = true
	}
	return cost
}

func (t *bestTable) place(line int) string { return fmt.Sprintf("%s: line %d", t.path, line) }
