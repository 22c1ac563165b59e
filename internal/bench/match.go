package bench

import (
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/text/unicode/norm"
)

// addBest gives the files their best known values.
func (f *finder) addBest() {
	if f.BestFile != "" {
		f.match(f.BestFile, f.suites)
		return
	}
	for _, s := range f.suites {
		entries, _ := os.ReadDir(s.folder) // a single file may lie in a folder that cannot be listed
		if at := slices.IndexFunc(entries, func(e os.DirEntry) bool { return isBestName(e.Name()) }); at >= 0 {
			f.match(filepath.Join(s.folder, entries[at].Name()), []*Suite{s})
		}
	}
}

// match hands the rows of one table to the files of some suites.
func (f *finder) match(bestFile string, suites []*Suite) {
	table := readBest(bestFile)
	f.faults, f.warnings = append(f.faults, table.faults...), append(f.warnings, table.warnings...)
	folders := []string{filepath.Dir(bestFile)}
	var files []*File
	for _, s := range suites {
		s.BestFile, folders, files = bestFile, append(folders, s.folder), append(files, s.Files...)
	}
	lines := map[*File]int{}
	for _, row := range table.rows {
		named, exists := f.resolve(row.file, folders)
		named = slices.DeleteFunc(named, func(file *File) bool { return !slices.Contains(files, file) })
		switch place := table.place(row.line); {
		case !exists:
			f.faults.add(place, "there is no file %q", row.file)
		case len(named) == 0: // the file is there, but was not asked for
		case len(named) > 1:
			f.faults.add(place, "%q may be %s or %s; write its path from the folder of this table", row.file, named[0].Path, named[1].Path)
		case lines[named[0]] != 0:
			f.faults.add(place, "%q is already on line %d", row.file, lines[named[0]])
		default:
			named[0].Best, lines[named[0]] = &row.best, row.line
		}
	}
	for _, file := range files {
		if file.Best == nil && len(f.faults) == 0 {
			f.warnings.add(file.Path, "has no gap, as %s has no row for it", bestFile)
		}
	}
}

// resolve returns the files to run that a name may mean, and whether it means any file at all.
func (f *finder) resolve(name string, folders []string) (named []*File, exists bool) {
	for _, folder := range folders {
		path, ok := locate(folder, name)
		exists = exists || ok
		if file := f.files[absolute(path)]; ok && file != nil && !slices.Contains(named, file) {
			named = append(named, file)
		}
	}
	return named, exists
}

// locate returns the path of a file in a folder. Systems differ in how they store accents.
func locate(folder, name string) (string, bool) {
	for _, path := range []string{name, norm.NFC.String(name), norm.NFD.String(name)} {
		if !filepath.IsAbs(path) {
			path = filepath.Join(folder, path)
		}
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			return path, true
		}
	}
	return "", false
}
