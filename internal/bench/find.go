package bench

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// bestName is the file in which a folder keeps its best known values.
const bestName = "best.csv"

// Sources names what to measure.
type Sources struct {
	// Paths are folders and single files.
	Paths []string
	// BestFile, if any, takes the place of every folder's best.csv.
	BestFile string
	// Others are files with another use in the same command, which may lie among the problems.
	Others []string
}

// Find returns a suite for each folder, with best known values but no problems yet.
// Its warnings name whatever it left out. Any error is a [*dispatch.InputError].
func Find(sources Sources) ([]*Suite, []dispatch.Finding, error) {
	f := finder{Sources: sources, files: map[string]*File{}}
	for _, path := range sources.Paths {
		switch info, err := os.Stat(path); {
		case err != nil:
			f.faults.add(path, "%v", cause(err))
		case info.IsDir():
			f.addFolder(path)
		default:
			f.addFile(path)
		}
	}
	if len(f.faults) == 0 && len(f.suites) == 0 {
		f.faults.add(sources.Paths[0], "this is not a problem; name a folder or the files to run")
	}
	if len(f.faults) == 0 {
		f.nameSuites()
		f.addBest()
	}
	if err := f.faults.err(); err != nil {
		return nil, f.warnings, err
	}
	return f.suites, f.warnings, nil
}

type finder struct {
	Sources
	suites []*Suite
	// files holds each file by its absolute path.
	files            map[string]*File
	faults, warnings findings
}

func (f *finder) addFolder(folder string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		f.faults.add(folder, "%v", cause(err))
		return
	}
	found, advice := false, ""
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch info, err := os.Stat(path); {
		case isClutter(entry.Name()):
			f.warnings.add(path, "not run, as its name is not that of a problem")
		case err != nil:
			f.faults.add(path, "%v", cause(err))
		case info.IsDir():
			f.warnings.add(path, "not run, as it is a folder; name it to run it")
			advice = "; name the folders inside it"
		case !info.Mode().IsRegular():
			f.warnings.add(path, "not run, as it is not a plain file")
		default:
			found = f.addFile(path) || found
		}
	}
	if !found {
		f.faults.add(folder, "the folder has no problems%s", advice)
	}
}

// isClutter recognises hidden files, and the notes and pictures that people keep beside data.
func isClutter(name string) bool {
	name = strings.ToLower(name)
	extension := filepath.Ext(name)
	return strings.HasPrefix(name, ".") ||
		slices.Contains([]string{"readme", "license", "licence"}, strings.TrimSuffix(name, extension)) ||
		slices.Contains([]string{".md", ".pdf", ".png", ".svg"}, extension)
}

// addFile adds a file to the suite of its folder, and reports whether it is a problem.
func (f *finder) addFile(path string) bool {
	full := absolute(path)
	isThis := func(other string) bool { return other != "" && absolute(other) == full }
	if isBestName(filepath.Base(path)) || isThis(f.BestFile) || slices.ContainsFunc(f.Others, isThis) {
		return false
	}
	if f.files[full] != nil {
		return true
	}
	at := slices.IndexFunc(f.suites, func(s *Suite) bool { return absolute(s.folder) == filepath.Dir(full) })
	if at < 0 {
		at, f.suites = len(f.suites), append(f.suites, &Suite{folder: filepath.Dir(path)})
	}
	f.files[full] = &File{Path: path}
	f.suites[at].Files = append(f.suites[at].Files, f.files[full])
	return true
}

// nameSuites calls each suite by its folder's name, or by its path if two share a name.
func (f *finder) nameSuites() {
	uses := map[string]int{}
	for _, s := range f.suites {
		s.Name = filepath.Base(absolute(s.folder))
		uses[s.Name]++
	}
	for _, s := range f.suites {
		if uses[s.Name] > 1 {
			s.Name = s.folder
		}
	}
}

func isBestName(name string) bool { return strings.EqualFold(name, bestName) }

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// cause strips the path from an error, as a finding has its own place.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
