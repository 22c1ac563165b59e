package format

import (
	"encoding/json"

	"github.com/tandem-dispatch/tandem/dispatch"
)

func readJSON(text []byte) (*dispatch.Problem, error) {
	problem, err := dispatch.Parse(text)
	if err != nil && isVROOM(text) {
		return nil, invalid("", "VROOM's JSON, with jobs or shipments, is not supported yet")
	}
	return problem, err
}

func isVROOM(text []byte) bool {
	var keys map[string]json.RawMessage
	if json.Unmarshal(text, &keys) != nil {
		return false
	}
	return keys["rides"] == nil && (keys["jobs"] != nil || keys["shipments"] != nil)
}
