package wire

import (
	"fmt"
	"strings"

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
	m.Range(func(field protoreflect.FieldDescriptor, value protoreflect.Value) bool {
		switch {
		case field.Message() == nil, field.IsMap() && field.MapValue().Message() == nil:
			return true
		case field.IsMap():
			path, number = findUnknownInMap(value.Map())
		case field.IsList():
			path, number = findUnknownInList(value.List())
		default:
			path, number = findUnknown(value.Message())
		}
		if number != 0 {
			path = "." + string(field.Name()) + path
		}
		return number == 0
	})
	return path, number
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
