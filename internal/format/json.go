package format

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/vroom"
)

func readJSON(text []byte) (File, error) {
	problem, err := dispatch.Parse(text)
	if err == nil || !vroom.Recognize(text) {
		return File{Problem: problem}, err
	}
	request, err := vroom.Read(text, vroom.Settings{})
	if err != nil {
		return File{}, err
	}
	return File{Problem: request.Problem, VROOM: request}, nil
}
