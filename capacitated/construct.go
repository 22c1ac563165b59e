package capacitated

import (
	"fmt"

	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// construct makes the first plan: the stops that vehicles owe, their warm starts, then
// the other rides. It returns a warning for each warm start that it had to repair.
func (in *instance) construct(space *operator.Workspace, paper bool, p *pacer) (warnings []dispatch.Finding) {
	for v := range int32(len(in.problem.Vehicles)) {
		if owed := in.Owed(v); len(owed) > 0 {
			space.Resume(v, owed)
		}
		if len(in.problem.Vehicles[v].Route) == 0 {
			continue
		}
		if stops, whole := in.WarmStart(v); !space.Resume(v, stops) || !whole {
			warnings = append(warnings, staleRoute(v))
		}
	}
	space.Proceed = p.proceed
	if paper {
		space.AppendAll()
	}
	space.InsertAll(p.hurry)
	return warnings
}

func staleRoute(vehicle int32) dispatch.Finding {
	return dispatch.Finding{
		Path:    fmt.Sprintf("vehicles[%d].route", vehicle),
		Message: "it breaks a rule or lists only one stop of a ride, so the rides that did not fit were planned afresh",
	}
}
