package render

import (
	"encoding/json"
	"io"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// JSON writes a plan as the REST API would, but indented.
func JSON(w io.Writer, plan *dispatch.Plan) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(plan)
}
