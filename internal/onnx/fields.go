package onnx

// The field numbers of each message in onnx.proto.
const (
	modelIRVersion  = 1
	modelProducer   = 2
	modelGraph      = 7
	modelOpset      = 8
	modelProperties = 14

	opsetVersion = 2

	propertyKey   = 1
	propertyValue = 2

	graphNode        = 1
	graphName        = 2
	graphInitializer = 5
	graphInput       = 11
	graphOutput      = 12

	nodeInput     = 1
	nodeOutput    = 2
	nodeOp        = 4
	nodeAttribute = 5

	attributeName = 1
	attributeInt  = 3
	attributeInts = 8
	attributeType = 20

	tensorDims = 1
	tensorType = 2
	tensorName = 8
	tensorData = 9

	valueName = 1
	valueType = 2

	typeTensor      = 1
	tensorTypeElem  = 1
	tensorTypeShape = 2
	shapeDim        = 1
	dimValue        = 1
	dimParam        = 2
)
