package wire

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

// EncodeInputError returns the message for e.
func EncodeInputError(e *dispatch.InputError) *pb.InputError {
	return &pb.InputError{Malformed: e.Malformed, Findings: each(e.Findings, encodeFinding)}
}

// DecodeInputError is the inverse of [EncodeInputError].
func DecodeInputError(m *pb.InputError) *dispatch.InputError {
	return &dispatch.InputError{Malformed: m.GetMalformed(), Findings: each(m.GetFindings(), decodeFinding)}
}

func encodeFinding(f dispatch.Finding) *pb.Finding {
	return &pb.Finding{Path: f.Path, Message: f.Message}
}

func decodeFinding(m *pb.Finding) dispatch.Finding {
	return dispatch.Finding{Path: m.GetPath(), Message: m.GetMessage()}
}
