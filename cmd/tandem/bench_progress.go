package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/mattn/go-runewidth"
	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/bench"
	"github.com/tandem-dispatch/tandem/internal/render"
)

// progressWidth keeps the line from wrapping, after which it could not be overwritten.
const progressWidth = 72

// benchProgress owns standard error during the runs: one line of progress, on a
// terminal only, and each distinct warning once.
type benchProgress struct {
	cmd      *cobra.Command
	terminal bool
	warned   map[dispatch.Finding]bool
}

func newBenchProgress(cmd *cobra.Command) *benchProgress {
	p := &benchProgress{cmd: cmd, warned: map[dispatch.Finding]bool{}}
	if file, ok := cmd.ErrOrStderr().(*os.File); ok {
		info, err := file.Stat()
		p.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	return p
}

func (p *benchProgress) show(at bench.Progress) {
	p.overwrite(fmt.Sprintf("Run %d of %d, %s: %s", at.Finished+1, at.Planned, at.Budget, render.Text(filepath.Base(at.File.Path))))
}

func (p *benchProgress) clear() { p.overwrite("") }

func (p *benchProgress) overwrite(line string) {
	if p.terminal {
		p.cmd.PrintErr("\r", runewidth.FillRight(runewidth.Truncate(line, progressWidth, "..."), progressWidth), "\r")
	}
}

func (p *benchProgress) warn(at bench.Progress, w dispatch.Finding) {
	switch file := input(at.File.Path); w.Path {
	case "options.policy": // the same for every file
	case "options.time_limit_ms":
		w.Path = file.place("with " + at.Budget.String())
	default:
		w.Path = file.place(w.Path)
	}
	if !p.warned[w] && !at.Budget.ForPlot {
		p.warned[w] = true
		p.clear()
		warn(p.cmd, w)
	}
}
