package onnx

import (
	"maps"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
)

const (
	irVersion = 8
	opset     = 17

	// The values of AttributeProto.type.
	typeInt  = 2
	typeInts = 7
)

// Encode returns the bytes of the file. Equal files have equal bytes.
func (f *File) Encode() []byte {
	graph := message{}.text(graphName, "tandem")
	for _, n := range f.Nodes {
		graph = graph.bytes(graphNode, n.encode())
	}
	for _, c := range f.Constants {
		graph = graph.bytes(graphInitializer, c.encode())
	}
	for _, p := range f.Inputs {
		graph = graph.bytes(graphInput, p.encode())
	}
	for _, p := range f.Outputs {
		graph = graph.bytes(graphOutput, p.encode())
	}
	model := message{}.
		number(modelIRVersion, irVersion).
		text(modelProducer, "tandem").
		bytes(modelGraph, graph).
		bytes(modelOpset, message{}.number(opsetVersion, opset))
	for _, key := range slices.Sorted(maps.Keys(f.Properties)) {
		model = model.bytes(modelProperties, message{}.text(propertyKey, key).text(propertyValue, f.Properties[key]))
	}
	return model
}

func (n Node) encode() message {
	var m message
	for _, input := range n.Inputs {
		m = m.text(nodeInput, input)
	}
	m = m.text(nodeOutput, n.Output).text(nodeOp, n.Op)
	for _, a := range n.Attributes {
		m = m.bytes(nodeAttribute, a.encode())
	}
	return m
}

func (a Attribute) encode() message {
	m := message{}.text(attributeName, a.Name)
	if a.Ints == nil {
		return m.number(attributeInt, a.Int).number(attributeType, typeInt)
	}
	return m.number(attributeInts, a.Ints...).number(attributeType, typeInts)
}

func (c Constant) encode() message {
	return message{}.
		number(tensorDims, c.Shape...).
		number(tensorType, int(c.Type)).
		text(tensorName, c.Name).
		bytes(tensorData, c.Data)
}

func (p Port) encode() message {
	var shape message
	for _, length := range p.Shape {
		if length == Symbolic {
			shape = shape.bytes(shapeDim, message{}.text(dimParam, symbol))
		} else {
			shape = shape.bytes(shapeDim, message{}.number(dimValue, length))
		}
	}
	tensor := message{}.number(tensorTypeElem, int(p.Type)).bytes(tensorTypeShape, shape)
	return message{}.text(valueName, p.Name).bytes(valueType, message{}.bytes(typeTensor, tensor))
}

// message is a protocol buffer being written. Each method appends a field.
type message []byte

func (m message) number(field protowire.Number, values ...int) message {
	for _, v := range values {
		m = protowire.AppendVarint(protowire.AppendTag(m, field, protowire.VarintType), uint64(v))
	}
	return m
}

func (m message) bytes(field protowire.Number, value []byte) message {
	return protowire.AppendBytes(protowire.AppendTag(m, field, protowire.BytesType), value)
}

func (m message) text(field protowire.Number, value string) message {
	return m.bytes(field, []byte(value))
}
