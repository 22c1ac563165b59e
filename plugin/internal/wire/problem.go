package wire

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

// EncodeProblem returns the message for p.
func EncodeProblem(p *dispatch.Problem) *pb.Problem {
	return &pb.Problem{
		Now:       encodeOptional(p.Now, encodeTime),
		Vehicles:  each(p.Vehicles, encodeVehicle),
		Rides:     each(p.Rides, encodeRide),
		Travel:    encodeTravel(p.Travel),
		Objective: encodeObjective(p.Objective),
		Options:   encodeOptions(p.Options),
	}
}

// DecodeProblem is the inverse of [EncodeProblem].
func DecodeProblem(m *pb.Problem) *dispatch.Problem {
	return &dispatch.Problem{
		Now:       decodeOptional(m.GetNow(), decodeTime),
		Vehicles:  each(m.GetVehicles(), decodeVehicle),
		Rides:     each(m.GetRides(), decodeRide),
		Travel:    decodeTravel(m.GetTravel()),
		Objective: decodeObjective(m.GetObjective()),
		Options:   decodeOptions(m.GetOptions()),
	}
}

func encodeTravel(t dispatch.Travel) *pb.Travel {
	return &pb.Travel{
		SpeedKmh:     t.SpeedKMH,
		DetourFactor: t.DetourFactor,
		Round:        t.Round,
		Durations:    encodeMatrix(t.Durations),
		Distances:    encodeMatrix(t.Distances),
		Costs:        encodeMatrix(t.Costs),
		Profiles:     eachValue(t.Profiles, encodeTravel),
	}
}

func decodeTravel(m *pb.Travel) dispatch.Travel {
	return dispatch.Travel{
		SpeedKMH:     m.GetSpeedKmh(),
		DetourFactor: m.GetDetourFactor(),
		Round:        m.GetRound(),
		Durations:    decodeMatrix(m.GetDurations()),
		Distances:    decodeMatrix(m.GetDistances()),
		Costs:        decodeMatrix(m.GetCosts()),
		Profiles:     eachValue(m.GetProfiles(), decodeTravel),
	}
}

func encodeObjective(o dispatch.Objective) *pb.Objective {
	return &pb.Objective{
		Minimize:       string(o.Minimize),
		FewestVehicles: o.FewestVehicles,
		Priorities:     string(o.Priorities),
		WaitWeight:     o.WaitWeight,
		ChangePenalty:  o.ChangePenalty,
	}
}

func decodeObjective(m *pb.Objective) dispatch.Objective {
	return dispatch.Objective{
		Minimize:       dispatch.Measure(m.GetMinimize()),
		FewestVehicles: m.GetFewestVehicles(),
		Priorities:     dispatch.Ranking(m.GetPriorities()),
		WaitWeight:     m.GetWaitWeight(),
		ChangePenalty:  m.GetChangePenalty(),
	}
}

func encodeOptions(o dispatch.Options) *pb.Options {
	return &pb.Options{
		TimeLimitMs:  o.TimeLimitMS,
		Iterations:   o.Iterations,
		Seed:         o.Seed,
		Threads:      int64(o.Threads),
		Policy:       o.Policy,
		Model:        o.Model,
		Operators:    o.Operators,
		Construction: o.Construction,
		Geometry:     o.Geometry,
	}
}

func decodeOptions(m *pb.Options) dispatch.Options {
	return dispatch.Options{
		TimeLimitMS:  m.GetTimeLimitMs(),
		Iterations:   m.GetIterations(),
		Seed:         m.GetSeed(),
		Threads:      int(m.GetThreads()),
		Policy:       m.GetPolicy(),
		Model:        m.GetModel(),
		Operators:    m.GetOperators(),
		Construction: m.GetConstruction(),
		Geometry:     m.GetGeometry(),
	}
}
