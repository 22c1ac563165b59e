package capacitated

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
)

const (
	// Assemblies get this share of the budget, in up to so many attempts.
	assemblyShare, maxAssemblies = 0.2, 10
	// They need routes of at most so many rides, and this much work times the cube of their rows.
	assemblyRides, assemblyCubeWork = 11, 50
	// maxAssemblyRows bounds the memory of an assembly, which grows with their square for each level of branching.
	maxAssemblyRows = 500
	// assemblyFine is what an assembly pays to leave out a ride, in mean legs.
	assemblyFine = 30
)

// assemblies schedules the attempts to put a better plan together from the routes seen so far.
type assemblies struct {
	left int
	work float64 // for each
	due  float64 // the progress at which the next one is
}

// assemblyWork returns the least work that gives an assembly a fair chance. That is 0 if
// routes have more than so many rides, as long ones from different plans seldom fit together.
func assemblyWork(f *fleet.Fleet, longest float64) float64 {
	rides, routes := float64(f.Net.Rides), float64(len(f.Used()))
	rows := rides + float64(f.Kinds())
	if routes < 3 || rides > longest*routes || rows > maxAssemblyRows {
		return 0
	}
	return assemblyCubeWork * rows * rows * rows
}

// planAssemblies returns the attempts that a budget of work has room for.
func planAssemblies(f *fleet.Fleet, budget float64) assemblies {
	work, least := assemblyShare*budget, assemblyWork(f, assemblyRides)
	worthwhile := least > 0 && work >= least
	if f.Collect(worthwhile); !worthwhile {
		return assemblies{}
	}
	count := min(int(work/least), maxAssemblies)
	return assemblies{left: count, work: work / float64(count)}
}

// attempt makes an assembly if one is due, and reports whether the current plan is a new record.
func (a *assemblies) attempt(w *worker) bool {
	if a.left == 0 || w.meter.progress < a.due {
		return false
	}
	// The last one leaves some time to anneal what it finds.
	a.due = w.meter.progress + (1-w.meter.progress)/float64(a.left)
	a.left--
	w.fleet.Restore(&w.record)
	return w.assemble(a.work) && w.fleet.Score().Less(&w.record.Score)
}

func (w *worker) assemble(work float64) bool {
	return w.fleet.Assemble(int64(assemblyFine*w.meanLeg()), int64(work), w.proceed)
}
