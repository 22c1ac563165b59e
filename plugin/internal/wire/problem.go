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

func encodeVehicle(v dispatch.Vehicle) *pb.Vehicle {
	return &pb.Vehicle{
		Id:       v.ID,
		Start:    encodeLocation(v.Start),
		End:      encodeOptional(v.End, encodeLocation),
		Capacity: v.Capacity,
		Shift:    encodeOptional(v.Shift, encodeWindow),
		Route:    each(v.Route, encodeStopRef),
		Metadata: v.Metadata,
	}
}

func decodeVehicle(m *pb.Vehicle) dispatch.Vehicle {
	return dispatch.Vehicle{
		ID:       m.GetId(),
		Start:    decodeLocation(m.GetStart()),
		End:      decodeOptional(m.GetEnd(), decodeLocation),
		Capacity: m.GetCapacity(),
		Shift:    decodeOptional(m.GetShift(), decodeWindow),
		Route:    each(m.GetRoute(), decodeStopRef),
		Metadata: m.GetMetadata(),
	}
}

func encodeStopRef(s dispatch.StopRef) *pb.StopRef {
	return &pb.StopRef{Ride: s.Ride, Type: string(s.Type)}
}

func decodeStopRef(m *pb.StopRef) dispatch.StopRef {
	return dispatch.StopRef{Ride: m.GetRide(), Type: dispatch.StopType(m.GetType())}
}

func encodeRide(r dispatch.Ride) *pb.Ride {
	return &pb.Ride{
		Id:       r.ID,
		Pickup:   encodeOptional(r.Pickup, encodeStop),
		Dropoff:  encodeOptional(r.Dropoff, encodeStop),
		Load:     r.Load,
		Metadata: r.Metadata,
	}
}

func decodeRide(m *pb.Ride) dispatch.Ride {
	return dispatch.Ride{
		ID:       m.GetId(),
		Pickup:   decodeOptional(m.GetPickup(), decodeStop),
		Dropoff:  decodeOptional(m.GetDropoff(), decodeStop),
		Load:     m.GetLoad(),
		Metadata: m.GetMetadata(),
	}
}

func encodeStop(s dispatch.Stop) *pb.Stop {
	return &pb.Stop{
		Location: encodeLocation(s.Location),
		Service:  s.Service,
		Windows:  each(s.Windows, encodeWindow),
		Metadata: s.Metadata,
	}
}

func decodeStop(m *pb.Stop) dispatch.Stop {
	return dispatch.Stop{
		Location: decodeLocation(m.GetLocation()),
		Service:  m.GetService(),
		Windows:  each(m.GetWindows(), decodeWindow),
		Metadata: m.GetMetadata(),
	}
}

func encodeTravel(t dispatch.Travel) *pb.Travel {
	return &pb.Travel{
		SpeedKmh:     t.SpeedKMH,
		DetourFactor: t.DetourFactor,
		Round:        t.Round,
		Durations:    encodeMatrix(t.Durations),
		Distances:    encodeMatrix(t.Distances),
	}
}

func decodeTravel(m *pb.Travel) dispatch.Travel {
	return dispatch.Travel{
		SpeedKMH:     m.GetSpeedKmh(),
		DetourFactor: m.GetDetourFactor(),
		Round:        m.GetRound(),
		Durations:    decodeMatrix(m.GetDurations()),
		Distances:    decodeMatrix(m.GetDistances()),
	}
}

func encodeObjective(o dispatch.Objective) *pb.Objective {
	return &pb.Objective{Minimize: string(o.Minimize), FewestVehicles: o.FewestVehicles}
}

func decodeObjective(m *pb.Objective) dispatch.Objective {
	return dispatch.Objective{Minimize: dispatch.Measure(m.GetMinimize()), FewestVehicles: m.GetFewestVehicles()}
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
	}
}
