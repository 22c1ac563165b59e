package wire

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

func encodeVehicle(v dispatch.Vehicle) *pb.Vehicle {
	return &pb.Vehicle{
		Id:          v.ID,
		Start:       encodeLocation(v.Start),
		End:         encodeOptional(v.End, encodeLocation),
		Capacity:    v.Capacity,
		Shift:       encodeOptional(v.Shift, encodeWindow),
		Route:       each(v.Route, encodeStopRef),
		Locked:      int64(v.Locked),
		Skills:      v.Skills,
		Type:        v.Type,
		Profile:     v.Profile,
		SpeedFactor: v.SpeedFactor,
		FixedCost:   v.FixedCost,
		Rates:       encodeOptional(v.Rates, encodeRates),
		Breaks:      each(v.Breaks, encodeBreak),
		MaxDuration: v.MaxDuration,
		MaxDriving:  v.MaxDriving,
		MaxDistance: v.MaxDistance,
		MaxStops:    optionalInt[int64](v.MaxStops),
		Metadata:    v.Metadata,
	}
}

func decodeVehicle(m *pb.Vehicle) dispatch.Vehicle {
	return dispatch.Vehicle{
		ID:          m.GetId(),
		Start:       decodeLocation(m.GetStart()),
		End:         decodeOptional(m.GetEnd(), decodeLocation),
		Capacity:    m.GetCapacity(),
		Shift:       decodeOptional(m.GetShift(), decodeWindow),
		Route:       each(m.GetRoute(), decodeStopRef),
		Locked:      int(m.GetLocked()),
		Skills:      m.GetSkills(),
		Type:        m.GetType(),
		Profile:     m.GetProfile(),
		SpeedFactor: m.GetSpeedFactor(),
		FixedCost:   m.GetFixedCost(),
		Rates:       decodeOptional(m.GetRates(), decodeRates),
		Breaks:      each(m.GetBreaks(), decodeBreak),
		MaxDuration: m.MaxDuration,
		MaxDriving:  m.MaxDriving,
		MaxDistance: m.MaxDistance,
		MaxStops:    optionalInt[int](m.MaxStops),
		Metadata:    m.GetMetadata(),
	}
}

func encodeRates(r dispatch.Rates) *pb.Rates {
	return &pb.Rates{PerSecond: r.PerSecond, PerMetre: r.PerMetre, PerServiceSecond: r.PerServiceSecond}
}

func decodeRates(m *pb.Rates) dispatch.Rates {
	return dispatch.Rates{PerSecond: m.GetPerSecond(), PerMetre: m.GetPerMetre(), PerServiceSecond: m.GetPerServiceSecond()}
}

func encodeBreak(b dispatch.Break) *pb.Break {
	return &pb.Break{Id: b.ID, Duration: b.Duration, Windows: each(b.Windows, encodeWindow), MaxLoad: b.MaxLoad}
}

func decodeBreak(m *pb.Break) dispatch.Break {
	return dispatch.Break{
		ID:       m.GetId(),
		Duration: m.GetDuration(),
		Windows:  each(m.GetWindows(), decodeWindow),
		MaxLoad:  m.GetMaxLoad(),
	}
}

func encodeStopRef(s dispatch.StopRef) *pb.StopRef {
	return &pb.StopRef{Ride: s.Ride, Type: string(s.Type)}
}

func decodeStopRef(m *pb.StopRef) dispatch.StopRef {
	return dispatch.StopRef{Ride: m.GetRide(), Type: dispatch.StopType(m.GetType())}
}
