package wire

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

// EncodePlan returns the message for p.
func EncodePlan(p *dispatch.Plan) *pb.Plan {
	return &pb.Plan{
		Routes:     each(p.Routes, encodeRoute),
		Unassigned: each(p.Unassigned, encodeUnassigned),
		Summary:    encodeSummary(p.Summary),
		Search:     encodeSearch(p.Search),
		Warnings:   each(p.Warnings, encodeFinding),
	}
}

// DecodePlan is the inverse of [EncodePlan].
func DecodePlan(m *pb.Plan) *dispatch.Plan {
	return &dispatch.Plan{
		Routes:     each(m.GetRoutes(), decodeRoute),
		Unassigned: each(m.GetUnassigned(), decodeUnassigned),
		Summary:    decodeSummary(m.GetSummary()),
		Search:     decodeSearch(m.GetSearch()),
		Warnings:   each(m.GetWarnings(), decodeFinding),
	}
}

func encodeRoute(r dispatch.Route) *pb.Route {
	return &pb.Route{
		Vehicle:  r.Vehicle,
		Distance: r.Distance,
		Duration: r.Duration,
		Stops:    each(r.Stops, encodePlannedStop),
		Geometry: r.Geometry,
		Metadata: r.Metadata,
	}
}

func decodeRoute(m *pb.Route) dispatch.Route {
	return dispatch.Route{
		Vehicle:  m.GetVehicle(),
		Distance: m.GetDistance(),
		Duration: m.GetDuration(),
		Stops:    each(m.GetStops(), decodePlannedStop),
		Geometry: m.GetGeometry(),
		Metadata: m.GetMetadata(),
	}
}

func encodePlannedStop(s dispatch.PlannedStop) *pb.PlannedStop {
	return &pb.PlannedStop{
		Type:         string(s.Type),
		Ride:         s.Ride,
		Break:        s.Break,
		Location:     encodeLocation(s.Location),
		Arrival:      encodeOptional(s.Arrival, encodeTime),
		Start:        encodeOptional(s.Start, encodeTime),
		Departure:    encodeOptional(s.Departure, encodeTime),
		Load:         s.Load,
		LateSeconds:  s.LateSeconds,
		Metadata:     s.Metadata,
		RideMetadata: s.RideMetadata,
	}
}

func decodePlannedStop(m *pb.PlannedStop) dispatch.PlannedStop {
	return dispatch.PlannedStop{
		Type:         dispatch.StopType(m.GetType()),
		Ride:         m.GetRide(),
		Break:        m.GetBreak(),
		Location:     decodeLocation(m.GetLocation()),
		Arrival:      decodeOptional(m.GetArrival(), decodeTime),
		Start:        decodeOptional(m.GetStart(), decodeTime),
		Departure:    decodeOptional(m.GetDeparture(), decodeTime),
		Load:         m.GetLoad(),
		LateSeconds:  m.GetLateSeconds(),
		Metadata:     m.GetMetadata(),
		RideMetadata: m.GetRideMetadata(),
	}
}

func encodeUnassigned(u dispatch.Unassigned) *pb.Unassigned {
	return &pb.Unassigned{Ride: u.Ride, Reason: string(u.Reason), Detail: u.Detail, Metadata: u.Metadata}
}

func decodeUnassigned(m *pb.Unassigned) dispatch.Unassigned {
	return dispatch.Unassigned{
		Ride:     m.GetRide(),
		Reason:   dispatch.Reason(m.GetReason()),
		Detail:   m.GetDetail(),
		Metadata: m.GetMetadata(),
	}
}

func encodeSummary(s dispatch.Summary) *pb.Summary {
	return &pb.Summary{
		Cost:     s.Cost,
		Vehicles: int64(s.Vehicles),
		Distance: s.Distance,
		Duration: s.Duration,
		Optimal:  s.Optimal,
	}
}

func decodeSummary(m *pb.Summary) dispatch.Summary {
	return dispatch.Summary{
		Cost:     m.GetCost(),
		Vehicles: int(m.GetVehicles()),
		Distance: m.GetDistance(),
		Duration: m.GetDuration(),
		Optimal:  m.GetOptimal(),
	}
}

func encodeSearch(s dispatch.Search) *pb.Search {
	operators := make(map[string]*pb.OperatorCount, len(s.Operators))
	for name, count := range s.Operators {
		operators[name] = &pb.OperatorCount{Calls: count.Calls, Improved: count.Improved}
	}
	return &pb.Search{
		Policy:     s.Policy,
		Model:      s.Model,
		Decisions:  s.Decisions,
		Iterations: s.Iterations,
		ElapsedMs:  s.ElapsedMS,
		Cached:     s.Cached,
		Operators:  operators,
	}
}

func decodeSearch(m *pb.Search) dispatch.Search {
	operators := make(map[string]dispatch.OperatorCount, len(m.GetOperators()))
	for name, count := range m.GetOperators() {
		operators[name] = dispatch.OperatorCount{Calls: count.GetCalls(), Improved: count.GetImproved()}
	}
	return dispatch.Search{
		Policy:     m.GetPolicy(),
		Model:      m.GetModel(),
		Decisions:  m.GetDecisions(),
		Iterations: m.GetIterations(),
		ElapsedMS:  m.GetElapsedMs(),
		Cached:     m.GetCached(),
		Operators:  operators,
	}
}
