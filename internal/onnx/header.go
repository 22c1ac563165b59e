package onnx

import (
	"errors"

	"google.golang.org/protobuf/encoding/protowire"
)

// Header is what a file says about itself, apart from its nodes and constants.
type Header struct {
	Inputs, Outputs []Port
	Properties      map[string]string
}

// ReadHeader reads the header of an ONNX file, whatever wrote it.
func ReadHeader(file []byte) (Header, error) {
	var r reader
	model := r.parse(file)
	graph := r.child(model, modelGraph)
	header := Header{Properties: map[string]string{}}
	for _, entry := range model[modelProperties] {
		property := r.parse(entry.bytes)
		header.Properties[property.text(propertyKey)] = property.text(propertyValue)
	}
	// Some exporters also list the weights as inputs, which need not be fed.
	constants := map[string]bool{}
	for _, constant := range graph[graphInitializer] {
		constants[r.parse(constant.bytes).text(tensorName)] = true
	}
	for _, input := range graph[graphInput] {
		if port := r.port(input.bytes); !constants[port.Name] {
			header.Inputs = append(header.Inputs, port)
		}
	}
	for _, output := range graph[graphOutput] {
		header.Outputs = append(header.Outputs, r.port(output.bytes))
	}
	if r.broken || model.last(modelIRVersion).number == 0 || len(graph) == 0 {
		return Header{}, errors.New("not an ONNX file, or one that is cut short")
	}
	return header, nil
}

// reader parses protocol buffers. It reads a broken one as empty, and remembers.
type reader struct{ broken bool }

func (r *reader) port(encoded []byte) Port {
	info := r.parse(encoded)
	tensor := r.child(r.child(info, valueType), typeTensor)
	port := Port{Name: info.text(valueName), Type: Type(tensor.last(tensorTypeElem).number)}
	for _, dim := range r.child(tensor, tensorTypeShape)[shapeDim] {
		length := Symbolic
		if axis := r.parse(dim.bytes); len(axis[dimValue]) > 0 {
			length = axis.last(dimValue).number
		}
		port.Shape = append(port.Shape, length)
	}
	return port
}

func (r *reader) child(parent fields, field protowire.Number) fields {
	return r.parse(parent.last(field).bytes)
}

func (r *reader) parse(encoded []byte) fields {
	parsed := fields{}
	for len(encoded) > 0 {
		field, kind, length := protowire.ConsumeField(encoded)
		if length < 0 {
			r.broken = true
			return nil
		}
		_, _, tag := protowire.ConsumeTag(encoded)
		var v value
		switch kind {
		case protowire.BytesType:
			v.bytes, _ = protowire.ConsumeBytes(encoded[tag:])
		case protowire.VarintType:
			number, _ := protowire.ConsumeVarint(encoded[tag:])
			v.number = int(number)
		}
		parsed[field] = append(parsed[field], v)
		encoded = encoded[length:]
	}
	return parsed
}

// fields is a parsed message: every value of each field, in order.
type fields map[protowire.Number][]value

type value struct {
	number int
	bytes  []byte
}

// last returns the value of a field that is not repeated, or else zero.
func (f fields) last(field protowire.Number) value {
	if values := f[field]; len(values) > 0 {
		return values[len(values)-1]
	}
	return value{}
}

func (f fields) text(field protowire.Number) string { return string(f.last(field).bytes) }
