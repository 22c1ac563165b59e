package render

import (
	"io"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// JSON writes a plan as the REST API would, but indented.
func JSON(w io.Writer, plan *dispatch.Plan) error {
	text, err := plan.AppendJSON(nil, "  ")
	if err != nil {
		return err
	}
	_, err = w.Write(append(text, '\n'))
	return err
}
