package wire

import (
	"fmt"
	"strings"
	"sync"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

// RefuseUnknown returns a [*dispatch.InputError] if the request has a field that
// this build does not know. Protobuf would skip it, and so a newer host would get
// a plan that ignores one of its rules.
func RefuseUnknown(request *pb.SolveRequest) error {
	path, number := findUnknown(request.ProtoReflect())
	if number == 0 {
		return nil
	}
	return &dispatch.InputError{Malformed: true, Findings: []dispatch.Finding{{
		Path:    strings.TrimPrefix(strings.TrimPrefix(path, ".problem"), "."),
		Message: fmt.Sprintf("unknown field number %d; the host is newer than this router", number),
	}}}
}

// findUnknown returns the place and the number of an unknown field, or else 0.
// Unlike protorange, it does not visit each number of a matrix.
func findUnknown(m protoreflect.Message) (path string, number protowire.Number) {
	if unknown := m.GetUnknown(); len(unknown) > 0 {
		number, _, _ = protowire.ConsumeTag(unknown)
		return "", number
	}
	for _, field := range nested()[m.Descriptor()] {
		if !m.Has(field) {
			continue
		}
		switch value := m.Get(field); {
		case field.IsMap():
			path, number = findUnknownInMap(value.Map())
		case field.IsList():
			path, number = findUnknownInList(value.List())
		default:
			path, number = findUnknown(value.Message())
		}
		if number != 0 {
			return "." + string(field.Name()) + path, number
		}
	}
	return "", 0
}

// nesting lists, for each message, the fields that hold messages. Ranging over all
// of its fields would take twice as long.
type nesting map[protoreflect.MessageDescriptor][]protoreflect.FieldDescriptor

var nested = sync.OnceValue(func() nesting {
	all := nesting{}
	all.add(new(pb.SolveRequest).ProtoReflect().Descriptor())
	return all
})

func (all nesting) add(m protoreflect.MessageDescriptor) {
	if _, seen := all[m]; seen {
		return
	}
	all[m] = nil
	for i := range m.Fields().Len() {
		field := m.Fields().Get(i)
		inner := field.Message()
		if field.IsMap() {
			inner = field.MapValue().Message()
		}
		if inner != nil {
			all[m] = append(all[m], field)
			all.add(inner)
		}
	}
}

func findUnknownInList(list protoreflect.List) (string, protowire.Number) {
	for i := range list.Len() {
		if path, number := findUnknown(list.Get(i).Message()); number != 0 {
			return fmt.Sprintf("[%d]%s", i, path), number
		}
	}
	return "", 0
}

func findUnknownInMap(values protoreflect.Map) (path string, number protowire.Number) {
	values.Range(func(key protoreflect.MapKey, value protoreflect.Value) bool {
		if path, number = findUnknown(value.Message()); number != 0 {
			path = "." + key.String() + path
		}
		return number == 0
	})
	return path, number
}
