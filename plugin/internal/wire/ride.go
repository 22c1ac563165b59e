package wire

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

func encodeRide(r dispatch.Ride) *pb.Ride {
	return &pb.Ride{
		Id:          r.ID,
		Pickup:      encodeOptional(r.Pickup, encodeStop),
		Dropoff:     encodeOptional(r.Dropoff, encodeStop),
		Load:        r.Load,
		Returns:     r.Returns,
		Skills:      r.Skills,
		Priority:    r.Priority,
		MaxRideTime: r.MaxRideTime,
		Group:       r.Group,
		Vehicle:     r.Vehicle,
		PickedUpAt:  encodeOptional(r.PickedUpAt, encodeTime),
		Metadata:    r.Metadata,
	}
}

func decodeRide(m *pb.Ride) dispatch.Ride {
	return dispatch.Ride{
		ID:          m.GetId(),
		Pickup:      decodeOptional(m.GetPickup(), decodeStop),
		Dropoff:     decodeOptional(m.GetDropoff(), decodeStop),
		Load:        m.GetLoad(),
		Returns:     m.GetReturns(),
		Skills:      m.GetSkills(),
		Priority:    m.GetPriority(),
		MaxRideTime: m.MaxRideTime,
		Group:       m.GetGroup(),
		Vehicle:     m.GetVehicle(),
		PickedUpAt:  decodeOptional(m.GetPickedUpAt(), decodeTime),
		Metadata:    m.GetMetadata(),
	}
}

func encodeStop(s dispatch.Stop) *pb.Stop {
	return &pb.Stop{
		Location:      encodeLocation(s.Location),
		Service:       s.Service,
		Setup:         s.Setup,
		ServiceByType: s.ServiceByType,
		SetupByType:   s.SetupByType,
		Windows:       each(s.Windows, encodeWindow),
		Metadata:      s.Metadata,
	}
}

func decodeStop(m *pb.Stop) dispatch.Stop {
	return dispatch.Stop{
		Location:      decodeLocation(m.GetLocation()),
		Service:       m.GetService(),
		Setup:         m.GetSetup(),
		ServiceByType: m.GetServiceByType(),
		SetupByType:   m.GetSetupByType(),
		Windows:       each(m.GetWindows(), decodeWindow),
		Metadata:      m.GetMetadata(),
	}
}
