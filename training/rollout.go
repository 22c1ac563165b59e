package training

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/inference"
	"github.com/tandem-dispatch/tandem/training/internal/generate"
)

const (
	problemsPerUpdate  = 8
	episodesPerProblem = 8
	// effortRange is the most effort over the least, so that a model learns to fit its budget.
	effortRange = 8
)

// task is a problem to search several times. The searches share the problem's seed,
// so they reach their first decisions with the same plan, and their gains compare.
type task struct {
	problem *dispatch.Problem
	effort  time.Duration
	// seed, with an episode's number, decides the episode's choices.
	seed uint64
}

func newTasks(effort time.Duration, rng *rand.Rand) []task {
	tasks := make([]task, problemsPerUpdate)
	for i := range tasks {
		problem := generate.Problem(rng)
		problem.Options = dispatch.Options{Seed: rng.Int64(), Threads: 1}
		share := math.Pow(effortRange, -rng.Float64())
		tasks[i] = task{problem: problem, effort: time.Duration(share * float64(effort)), seed: rng.Uint64()}
	}
	return tasks
}

// rollOut lets a model search each task, on every core, and returns the episodes by task.
func rollOut(ctx context.Context, onnx []byte, tasks []task) ([][]episode, error) {
	model, err := inference.Load(onnx)
	if err != nil {
		return nil, err
	}
	searches, ctx := errgroup.WithContext(ctx)
	searches.SetLimit(runtime.GOMAXPROCS(0))
	groups := make([][]episode, len(tasks))
	for i, t := range tasks {
		groups[i] = make([]episode, episodesPerProblem)
		for j := range groups[i] {
			searches.Go(func() (err error) {
				groups[i][j], err = t.search(ctx, model, j)
				return err
			})
		}
	}
	return groups, errors.Join(searches.Wait(), model.Close())
}

func (t task) search(ctx context.Context, policy capacitated.Policy, number int) (episode, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r := &recorder{Policy: policy, agent: policy.Start(rand.New(rand.NewPCG(t.seed, uint64(number))))}
	_, err := capacitated.Solve(ctx, t.problem, capacitated.Settings{Policy: r, Effort: t.effort})
	return r.episode, errors.Join(err, r.failure)
}
