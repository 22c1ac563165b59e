package capacitated

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/rules"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// instance is a problem together with its rules and the network that the search sees.
type instance struct {
	*rules.Relaxation
	problem *dispatch.Problem
	origin  dispatch.Time
	book    *rules.Book
	// obstacles says, by ride, what keeps every vehicle from serving it alone.
	obstacles []rules.Fault
	// eligibility remembers what eligible has found, by tie and skills.
	eligibility map[string]candidates
}

func compile(p *dispatch.Problem) (*instance, error) {
	book, err := rules.Read(p)
	if err != nil {
		return nil, err
	}
	obstacles := book.Obstacles()
	return &instance{Relaxation: book.Relax(obstacles), problem: p, origin: p.Origin(), book: book, obstacles: obstacles}, nil
}
