package training

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
)

func someTask() task {
	t := newTasks(time.Second, rand.New(rand.NewPCG(1, 0)))[0]
	t.effort = 10 * time.Millisecond
	return t
}

func TestEpisodesOfATaskStartAlikeAndThenPart(t *testing.T) {
	var episodes [2]episode
	for i := range episodes {
		var err error
		if episodes[i], err = someTask().search(t.Context(), capacitated.Random(), i); err != nil {
			t.Fatal(err)
		}
	}
	if !reflect.DeepEqual(episodes[0][0].observation, episodes[1][0].observation) {
		t.Error("the first observations differ, so the gains do not compare")
	}
	if reflect.DeepEqual(episodes[0], episodes[1]) {
		t.Error("the episodes are the same")
	}
}

var errBroken = errors.New("broken")

type brokenPolicy struct{ capacitated.Policy }

func (p brokenPolicy) Start(*rand.Rand) capacitated.Agent         { return p }
func (brokenPolicy) Choose(*capacitated.Observation) (int, error) { return 0, errBroken }
func (brokenPolicy) Learn(capacitated.Outcome)                    {}

func TestRolloutDoesNotHideAFailedPolicy(t *testing.T) {
	if _, err := someTask().search(t.Context(), brokenPolicy{capacitated.Random()}, 0); !errors.Is(err, errBroken) {
		t.Errorf("got %v", err)
	}
}
