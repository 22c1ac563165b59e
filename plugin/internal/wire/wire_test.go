package wire

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

// filler gives every field that it can reach a value of its own, so a field that
// is added to a type, and not to its conversion, comes back changed.
type filler struct {
	t *testing.T
	n int
	// inMap ends the recursion of a type that holds a map of itself.
	inMap bool
}

func (f *filler) fill(v reflect.Value) {
	f.n++
	x := float64(f.n) + 1.0/3
	switch v.Type() {
	case reflect.TypeFor[dispatch.Time]():
		date := dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.FixedZone("", -5*3600)))
		forms := []dispatch.Time{dispatch.Seconds(x), date.Add(x), dispatch.Date(time.Unix(int64(f.n), 0).UTC())}
		v.Set(reflect.ValueOf(forms[f.n%len(forms)]))
		return
	case reflect.TypeFor[geo.Location]():
		forms := []geo.Location{geo.LatLon(x, -x), geo.XY(x, -x), geo.Index(0), geo.XY(0, 0), geo.LatLon(x, -x).WithIndex(f.n)}
		v.Set(reflect.ValueOf(forms[f.n%len(forms)]))
		return
	}
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(true)
	case kind == reflect.String:
		v.SetString(fmt.Sprint("text ", f.n))
	case v.CanInt():
		v.SetInt(int64(f.n))
	case v.CanUint():
		v.SetUint(uint64(f.n%255 + 1))
	case v.CanFloat():
		v.SetFloat(x)
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		f.fill(v.Elem())
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		f.fill(v.Index(0))
		f.fill(v.Index(1))
	case kind == reflect.Map:
		if f.inMap {
			return
		}
		f.inMap = true
		defer func() { f.inMap = false }()
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		f.fill(key)
		f.fill(value)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, value)
	case kind == reflect.Struct:
		for field, value := range v.Fields() {
			if !field.IsExported() {
				f.t.Fatalf("%s has unexported fields: teach the filler its forms", v.Type())
			}
			f.fill(value)
		}
	default:
		f.t.Fatalf("teach the filler about %s", v.Type())
	}
}

// survives checks that want comes back the same from its bytes on the wire.
func survives[V any, M proto.Message](t *testing.T, want *V, encode func(*V) M, decode func(M) *V) {
	t.Helper()
	sent := encode(want)
	data, err := proto.Marshal(sent)
	if err != nil {
		t.Fatal(err)
	}
	received, _ := sent.ProtoReflect().New().Interface().(M)
	if err := proto.Unmarshal(data, received); err != nil {
		t.Fatal(err)
	}
	exact := cmpopts.EquateComparable(dispatch.Time{}, geo.Location{})
	if diff := cmp.Diff(want, decode(received), exact, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("changed on the wire (-sent +received):\n%s", diff)
	}
}

func filled[V any](t *testing.T, start int) *V {
	v := new(V)
	(&filler{t: t, n: start}).fill(reflect.ValueOf(v).Elem())
	return v
}

func TestEveryFieldIsCarried(t *testing.T) {
	for start := range 5 { // each field gets each form of time and of location
		survives(t, filled[dispatch.Problem](t, start), EncodeProblem, DecodeProblem)
		survives(t, filled[dispatch.Plan](t, start), EncodePlan, DecodePlan)
		survives(t, filled[dispatch.InputError](t, start), EncodeInputError, DecodeInputError)
	}
}

func TestAbsentStaysAbsent(t *testing.T) {
	problem := &dispatch.Problem{Vehicles: []dispatch.Vehicle{{}}, Rides: []dispatch.Ride{{}, {Pickup: &dispatch.Stop{}}}}
	survives(t, problem, EncodeProblem, DecodeProblem)
	survives(t, &dispatch.Plan{Routes: []dispatch.Route{{Stops: []dispatch.PlannedStop{{}}}}}, EncodePlan, DecodePlan)
}

func TestALimitOfZeroIsNotAbsent(t *testing.T) {
	zero := new(0.0)
	survives(t, &dispatch.Problem{
		Vehicles: []dispatch.Vehicle{{MaxDuration: zero, MaxDriving: zero, MaxDistance: zero, MaxStops: new(0), Rates: &dispatch.Rates{}}},
		Rides:    []dispatch.Ride{{MaxRideTime: zero, PickedUpAt: new(dispatch.Seconds(0))}},
		Travel:   dispatch.Travel{Profiles: map[string]dispatch.Travel{"bike": {}}},
	}, EncodeProblem, DecodeProblem)
}

func TestFaultsReachValidation(t *testing.T) {
	survives(t, &dispatch.Problem{
		Vehicles:  []dispatch.Vehicle{{Start: geo.Index(-1), Route: []dispatch.StopRef{{Type: "lunch"}}}},
		Travel:    dispatch.Travel{Durations: geo.Matrix{{0, math.Inf(1)}, {}, {-1}}},
		Objective: dispatch.Objective{Minimize: "fuel"},
	}, EncodeProblem, DecodeProblem)
}

func TestMissingMessagesDecodeAsZero(t *testing.T) {
	got := DecodeProblem(&pb.Problem{Vehicles: []*pb.Vehicle{{Shift: &pb.Window{}}}}).Vehicles[0]
	if got.Start != (geo.Location{}) || *got.Shift != (dispatch.Window{}) {
		t.Errorf("vehicle = %+v, want a zero start and shift", got)
	}
}

func TestRefuseUnknown(t *testing.T) {
	field := protowire.AppendVarint(protowire.AppendTag(nil, 99, protowire.VarintType), 1)
	for path, pick := range map[string]func(*pb.Problem) proto.Message{
		"rides[1].pickup":      func(m *pb.Problem) proto.Message { return m.GetRides()[1].GetPickup() },
		"travel.profiles.bike": func(m *pb.Problem) proto.Message { return m.GetTravel().GetProfiles()["bike"] },
	} {
		problem := filled[dispatch.Problem](t, 0)
		problem.Travel.Profiles["bike"] = dispatch.Travel{}
		request := &pb.SolveRequest{Problem: EncodeProblem(problem)}
		if err := RefuseUnknown(request); err != nil {
			t.Fatalf("refused a known field: %v", err)
		}

		pick(request.GetProblem()).ProtoReflect().SetUnknown(field)
		err, ok := errors.AsType[*dispatch.InputError](RefuseUnknown(request))
		want := path + ": unknown field number 99; the host is newer than this router"
		if !ok || err.Error() != want {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}
