package capacitated

import (
	"time"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// The first plan hurries while the share of the time that is left is less than this much for
// each share of the rides that are, and this margin. Haste takes time too.
const hurryWeight, hurryMargin = 0.7, 0.05

// graceWork is how much a first plan may do after a cancellation, which is enough to finish a small one.
const graceWork = 2_000_000

// pacer keeps the first plan within the time limit, as far as haste can. Only a
// cancellation makes it leave rides untried.
type pacer struct {
	budget          budget
	fleet           *fleet.Fleet
	began           time.Time
	haltAt          int64 // the work at which to halt, once cancelled
	hurried, halted bool
}

func (p *pacer) proceed() bool {
	if p.haltAt == 0 && p.budget.cancelled() {
		p.haltAt = p.fleet.Work + graceWork
	}
	p.halted = p.haltAt > 0 && p.fleet.Work > p.haltAt
	return !p.halted
}

func (p *pacer) hurry(ridesLeft float64) bool {
	deadline := p.budget.deadline
	hurry := !deadline.IsZero() && float64(time.Until(deadline)) <= (hurryWeight*ridesLeft+hurryMargin)*float64(max(deadline.Sub(p.began), 0))
	p.hurried = p.hurried || hurry
	return hurry
}

// warnings says how the first plan fell short, if it did.
func (p *pacer) warnings() []dispatch.Finding {
	const path = "options.time_limit_ms"
	switch {
	case p.halted:
		return []dispatch.Finding{{Path: "rides", Message: "the first plan was stopped before it had tried every ride, so some unassigned ones may fit"}}
	case p.budget.over() && !p.budget.cancelled():
		return []dispatch.Finding{{Path: path, Message: "the time ran out before the search began, so this is the first plan, unimproved"}}
	case p.hurried:
		return []dispatch.Finding{{Path: path, Message: "the time was too short for a careful first plan; more would give a far better one"}}
	}
	return nil
}
