package vroom

import (
	"cmp"
	"math"
	"slices"
)

// maxNamesakes bounds the tasks that one step chooses among, as each step looks at them all.
const maxNamesakes = 1000

// step is an entry of a route. It has a task, a break, or neither at the route's two ends.
type step struct {
	path string
	kind stepType
	id   uint64
	task *task
	rest *rest
	// forced holds the times at which plan mode may start the service.
	forced span
}

// readSteps adds the start and the end, which a request may leave out.
func readSteps(v value) []step {
	items := v.list()
	if len(items) == 0 {
		return nil
	}
	var steps []step
	for i, item := range items {
		s := readStep(item.object())
		if s.kind == startStep && i > 0 || s.kind == endStep && i < len(items)-1 {
			item.fail("the %s cannot be in the middle of a route", s.kind)
		}
		if v.err != nil {
			return nil
		}
		steps = append(steps, s)
	}
	if steps[0].kind != startStep {
		steps = slices.Insert(steps, 0, step{path: v.path, kind: startStep, forced: always})
	}
	if steps[len(steps)-1].kind != endStep {
		steps = append(steps, step{path: v.path, kind: endStep, forced: always})
	}
	return steps
}

func readStep(o object) step {
	kind := o.get("type").required()
	s := step{path: o.path, kind: stepType(kind.text()), forced: always}
	switch s.kind {
	case startStep, endStep:
	case jobStep, pickupStep, deliveryStep, breakStep:
		s.id = o.get("id").id()
	default:
		kind.fail("must be start, job, pickup, delivery, break or end, not %.40s", kind.raw)
	}
	at := o.get("service_at")
	for _, v := range []value{at, o.get("service_after")} {
		s.forced.from = max(s.forced.from, toTicks(v.number()))
	}
	for _, v := range []value{at, o.get("service_before")} {
		if v.given() {
			s.forced.to = min(s.forced.to, toTicks(v.number()))
		}
	}
	o.close()
	return s
}

type taskName struct {
	kind stepType
	id   uint64
}

// linkSteps finds the task or the break that each step names.
func (r *Request) linkSteps() error {
	unlisted := map[taskName][]*task{}
	for _, ride := range r.rides {
		for _, t := range ride.tasks {
			name := taskName{t.kind, t.id}
			unlisted[name] = append(unlisted[name], t)
		}
	}
	for _, v := range r.vehicles {
		if err := cmp.Or(v.linkTasks(unlisted), v.linkBreaks()); err != nil {
			return err
		}
	}
	return nil
}

// linkTasks takes the vehicle's tasks out of unlisted. Where shipments share an
// id, a step means the one whose other end comes first in this route.
func (v *vehicle) linkTasks(unlisted map[taskName][]*task) error {
	position := map[taskName]int{}
	for i, s := range slices.Backward(v.steps) {
		position[taskName{s.kind, s.id}] = i
	}
	rank := func(t *task) int {
		if i, ok := position[taskName{t.partner().kind, t.partner().id}]; ok {
			return i
		}
		return math.MaxInt
	}
	for i := range v.steps {
		s := &v.steps[i]
		if s.kind == startStep || s.kind == endStep || s.kind == breakStep {
			continue
		}
		name := taskName{s.kind, s.id}
		tasks, known := unlisted[name]
		if !known {
			return invalid(s.path, "there is no %s with the id %d", s.kind, s.id)
		}
		if len(tasks) == 0 {
			return invalid(s.path, "%s %d is already in an earlier step", s.kind, s.id)
		}
		if len(tasks) > maxNamesakes {
			return invalid(s.path, "%d tasks share the %s id %d; the most for a step is %d", len(tasks), s.kind, s.id, maxNamesakes)
		}
		s.task = slices.MinFunc(tasks, func(a, b *task) int { return cmp.Compare(rank(a), rank(b)) })
		unlisted[name] = slices.DeleteFunc(tasks, func(t *task) bool { return t == s.task })
	}
	return nil
}

func (v *vehicle) linkBreaks() error {
	unlisted := map[uint64]*rest{}
	for _, b := range v.breaks {
		unlisted[b.id] = b
	}
	for i := range v.steps {
		s := &v.steps[i]
		if s.kind != breakStep {
			continue
		}
		if s.rest = unlisted[s.id]; s.rest == nil {
			return invalid(s.path, "the vehicle has no break left with the id %d", s.id)
		}
		delete(unlisted, s.id)
	}
	return nil
}
